using System;
using System.Collections.Generic;
using static Skinlight.Program;

namespace Skinlight
{
    /// <summary>ScreenBounds holds every visible point of seeded bodies, and not much else.</summary>
    static class Bounds
    {
        const uint Width = 640, Height = 360;

        public static void Run()
        {
            var random = new Random(1);
            Func<float, float, float> between = (low, high) => low + (high - low) * (float)random.NextDouble();
            int seen = 0, small = 0;
            for (int scene = 0; scene < 300; scene++)
            {
                // An eye at the origin that is turned about Y, with an off-centre or an orthographic lens.
                float angle = between(-1, 1), sin = (float)Math.Sin(angle), cos = (float)Math.Cos(angle);
                var eye = new View { WorldToView = Frames.Rows(cos, 0, -sin, 0, 0, 1, 0, 0, -sin, 0, -cos, 0, 0, 0, 0, 1) };
                eye.Projection = scene % 3 == 0 ? Frames.Rows(0.2f, 0, 0, 0, 0, 0.3f, 0, 0, 0, 0, -0.1f, -1, 0, 0, 0, 1)
                    : Frames.Rows(1, 0, between(-0.3f, 0.3f), 0, 0, 1.8f, 0.1f, 0, 0, 0, -1, -0.02f, 0, 0, -1, 0);
                var bodies = new List<Body>();
                for (int count = 1 + random.Next(2); count > 0; count--)
                    bodies.Add(new Body { Whole = new Sphere(between(-3, 3), between(-2, 2), between(-1, 8), between(0.1f, 1)) });
                var bounds = new ScreenBounds(bodies, eye, Width, Height);
                skinlight_rect rect = bounds.Rect;
                Check(rect.x + rect.width <= Width && rect.y + rect.height <= Height, "the rectangle is in the picture");
                if (4 * rect.width * rect.height < Width * Height) small++;

                var clip = new Clip(eye);
                for (int sample = 0; sample < 100; sample++)
                {
                    Sphere at = bodies[sample % bodies.Count].Whole;
                    double up = between(-1, 1), turn = between(0, 7), across = at.Radius * Math.Sqrt(1 - up * up);
                    double x = at.X + across * Math.Cos(turn), y = at.Y + at.Radius * up, z = at.Z + across * Math.Sin(turn);
                    double u = clip.Project(0, x, y, z), v = clip.Project(1, x, y, z), distance = sin * x + cos * z;
                    if (distance <= 0 || Math.Abs(u) >= 1 || Math.Abs(v) >= 1) continue;
                    double column = (u + 1) / 2 * Width - rect.x, row = (v + 1) / 2 * Height - rect.y;
                    Check(column >= 0 && column <= rect.width && row >= 0 && row <= rect.height, "skin is in the rectangle");
                    Check(distance >= bounds.NearestDistance, "no skin is nearer than the nearest");
                    seen++;
                }
            }
            Check(seen > 10000 && small > 100, $"{seen} points were seen, and {small} rectangles were small");
        }
    }
}
