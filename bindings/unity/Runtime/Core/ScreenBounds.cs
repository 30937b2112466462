using System;
using System.Collections.Generic;

namespace Skinlight
{
    /// <summary>Where some bodies can be in one eye's picture, so that the library skips the rest.</summary>
    internal unsafe struct ScreenBounds
    {
        // An animation may take a skinned mesh out of the bounds that it was imported with. The margin is a guess.
        const float k_RadiusScale = 1.25f;

        /// <summary>Counted from the picture's bottom row, which is a render texture's first.</summary>
        public skinlight_rect Rect;
        /// <summary>Along the view axis, or 0 if a body may touch the eye.</summary>
        public float NearestDistance;

        public ScreenBounds(List<Body> bodies, View eye, uint width, uint height)
        {
            Rect = new skinlight_rect { width = width, height = height };
            NearestDistance = 0;
            double left = 1, right = -1, bottom = 1, top = -1, nearest = float.MaxValue;
            double* world = stackalloc double[4], view = stackalloc double[4], clip = stackalloc double[4];
            foreach (Body body in bodies)
                for (int corner = 0; corner < 8; corner++)
                {
                    double reach = k_RadiusScale * body.Whole.Radius;
                    world[0] = body.Whole.X + ((corner & 1) == 0 ? -reach : reach);
                    world[1] = body.Whole.Y + ((corner & 2) == 0 ? -reach : reach);
                    world[2] = body.Whole.Z + ((corner & 4) == 0 ? -reach : reach);
                    world[3] = 1;
                    Transform(eye.WorldToView, world, view);
                    Transform(eye.Projection, view, clip);
                    // A box that reaches behind the eye can cover any of the picture.
                    if (!(clip[3] > 0) || double.IsInfinity(clip[3])) return;
                    left = Math.Min(left, clip[0] / clip[3]);
                    right = Math.Max(right, clip[0] / clip[3]);
                    bottom = Math.Min(bottom, clip[1] / clip[3]);
                    top = Math.Max(top, clip[1] / clip[3]);
                    nearest = Math.Min(nearest, -view[2]);
                }
            Span(left, right, width, out Rect.x, out Rect.width);
            Span(bottom, top, height, out Rect.y, out Rect.height);
            if (bodies.Count > 0) NearestDistance = (float)Math.Max(nearest, 0);
        }

        static void Transform(Matrix matrix, double* point, double* result)
        {
            for (int row = 0; row < 4; row++)
            {
                result[row] = 0;
                for (int column = 0; column < 4; column++) result[row] += matrix.Numbers[4 * column + row] * point[column];
            }
        }

        /// <summary>The pixels between two coordinates that run from -1 to 1.</summary>
        static void Span(double low, double high, uint size, out uint first, out uint count)
        {
            first = (uint)Math.Floor(Math.Min(Math.Max(0.5 + 0.5 * low, 0), 1) * size);
            count = Math.Max((uint)Math.Ceiling(Math.Min(Math.Max(0.5 + 0.5 * high, 0), 1) * size), first) - first;
        }
    }
}
