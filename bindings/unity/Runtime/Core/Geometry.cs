using System;

namespace Skinlight
{
    /// <summary>Sixteen numbers, column by column, as in UnityEngine.Matrix4x4.</summary>
    internal unsafe struct Matrix
    {
        public fixed float Numbers[16];
    }

    /// <summary>A sphere in world space. With a radius of 0 there is none.</summary>
    internal struct Sphere
    {
        public float X, Y, Z, Radius;

        public Sphere(float x, float y, float z, float radius)
        {
            X = x;
            Y = y;
            Z = z;
            Radius = radius;
        }

        public bool Touches(Sphere other) => DistanceTo(other) <= Radius + other.Radius;

        public bool Holds(Sphere other) => DistanceTo(other) + other.Radius <= Radius;

        public Sphere WithRadius(float radius) => new Sphere(X, Y, Z, radius);

        public unsafe void CopyCenterTo(float* numbers) => new Rgb(X, Y, Z).CopyTo(numbers);

        double DistanceTo(Sphere other)
        {
            double x = X - other.X, y = Y - other.Y, z = Z - other.Z;
            return Math.Sqrt(x * x + y * y + z * z);
        }
    }

    /// <summary>An eye, a shadow cascade or a fitted light view, with the matrices that scripts see.</summary>
    internal struct View
    {
        public Matrix WorldToView, Projection;
        /// <summary>An eye's slice of each screen texture.</summary>
        public int Layer;
        /// <summary>A light's tile in its atlas.</summary>
        public skinlight_rect Tile;
        /// <summary>The points that a light's view serves. With no sphere, it serves all that it holds.</summary>
        public Sphere Reach;
        /// <summary>How far casters were moved from the light and in along their normals, in scene units.</summary>
        public float DepthBias, NormalBias;

        public unsafe void Describe(skinlight_camera* camera)
        {
            Native.skinlight_camera_init(camera, (uint)sizeof(skinlight_camera));
            *(Matrix*)camera->view = WorldToView;
            *(Matrix*)camera->projection = Projection;
        }
    }
}
