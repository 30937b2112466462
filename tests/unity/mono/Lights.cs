using System;
using System.Collections.Generic;
using static Skinlight.Frames;
using static Skinlight.Program;
using static Skinlight.StandIn;

namespace Skinlight
{
    /// <summary>Lights behind the wall of Frames, whose upper half is 2 mm thick and whose lower half is 6 mm.</summary>
    /// <remarks>Each map is drawn as Unity would draw it from a view's matrices, with reversed depth.</remarks>
    static unsafe class Lights
    {
        const int Tile = 128;
        const float Thin = 0.002f, Thick = 0.006f, LightZ = 1, Brightness = 4;
        // Pixels 7 mm to either side of the middle, and 7 mm above and below it.
        const int Left = 3, Right = 60, Upper = 60, Lower = 3;

        static readonly Sphere s_Wall = new Sphere(0, 0, Distance, 0.03f);
        static readonly List<View> s_NoViews = new List<View>();

        public static void Run(CameraJob job)
        {
            float glow = FittedViews(job);
            FineCascades(job, glow);
            DefaultCascade(job, glow);
            SpotLight(job, glow);
            LightLayers(job, glow);
            ThicknessMap(job, glow);
            Ambient(job);
        }

        /// <summary>Returns the red light that passes through the thin half, which each other test must match.</summary>
        static float FittedViews(CameraJob job)
        {
            // The wall's view is not the first tile.
            LightPlan plan = Plan(LightKind.Directional, Marked(new Sphere(1, 0, 0, 0.02f)), Marked(s_Wall));
            CheckThickness(job, plan, "a fitted view");
            var added = Shine(job, plan);
            float thin = added(Left, Upper, 0), thick = added(Left, Lower, 0);
            Check(thin > 0.1f && thin > 2 * thick, $"{thin} shines through 2 mm and {thick} through 6 mm");
            Check(thin > 2 * added(Left, Upper, 2), "what shines through is red");
            return thin;
        }

        // The first two cascades hold the wall in their boxes, but not in their spheres, so URP culled it from them.
        static void FineCascades(CameraJob job, float glow)
        {
            var cascades = new List<View>();
            for (int index = 0; index < 3; index++)
                cascades.Add(Cascade(index, 0.03f, 0.004f * index, index < 2 ? new Sphere(0, 0, 0, 0.1f) : s_Wall));
            LightPlan plan = Plan(LightKind.Directional);
            plan.SetCascades(plan.Lights[0], cascades);
            using (Texture atlas = Draw(cascades.GetRange(2, 1), (x, y) => 0))
            {
                job.CascadeAtlas = atlas.Description;
                CheckThickness(job, plan, "cascades");
                CheckNear(Shine(job, plan)(Left, Upper, 0), glow, 0.15 * glow, "the glow from cascades");
            }
        }

        // URP's default shadows have texels of 57 mm, and biases of one texel.
        static void DefaultCascade(CameraJob job, float glow)
        {
            const float Texel = 0.057f;
            View cascade = Cascade(0, Texel * Tile / 2, Texel, default(Sphere));
            cascade.NormalBias = Texel;
            var cascades = new List<View> { cascade };
            LightPlan plan = Plan(LightKind.Directional, Marked(s_Wall));
            plan.SetCascades(plan.Lights[0], cascades);
            using (Texture atlas = Draw(cascades, (x, y) => 0))
            {
                job.CascadeAtlas = atlas.Description;
                CheckNear(Shine(job, plan)(Left, Upper, 0), glow, 0.1 * glow, "the glow beside a default cascade");
            }
            using (Texture atlas = Draw(cascades, (x, y) => 0.45))
            {
                job.CascadeAtlas = atlas.Description;
                CheckNear(Shine(job, plan)(Left, Upper, 0), 0, 0.02 * glow, "the glow under a roof");
            }
        }

        static void SpotLight(CameraJob job, float glow)
        {
            LightPlan plan = Plan(LightKind.Spot, Marked(s_Wall));
            plan.Lights[0].HasShade = true;
            // As Shade.hlsl does, the near plane stands for what shades the right half.
            using (Texture shade = Draw(plan.Lights[0].Fitted, (x, y) => x > 0 ? double.PositiveInfinity : 0))
            {
                job.ShadeAtlas = shade.Description;
                CheckThickness(job, plan, "a spot light");
                var added = Shine(job, plan);
                double expected = glow / Math.Pow(LightZ - Distance - Thin, 2);
                CheckNear(added(Left, Upper, 0), expected, 0.15 * expected, "the glow from a spot light");
                CheckNear(added(Right, Upper, 0), 0, 0.1 * expected, "the glow in its shadow");
            }
        }

        // Two bodies stand side by side, and the light's layers leave out the one on the right. A view fades out over
        // some 7 mm beyond its sphere, and the right pixel is 9 mm beyond the left body.
        static void LightLayers(CameraJob job, float glow)
        {
            Body left = Marked(new Sphere(-0.032f, 0.007f, Distance, 0.03f));
            Body right = Marked(new Sphere(0.032f, 0.007f, Distance, 0.03f));
            var cascades = new List<View> { Cascade(0, 0.03f, 0, default(Sphere)) };
            using (Texture atlas = Draw(cascades, (x, y) => 0))
                foreach (Layers unlit in new[] { new Layers { GameObjects = 2, Rendering = 1 }, new Layers { GameObjects = 1, Rendering = 2 } })
                {
                    right.Layers = unlit;
                    LightPlan plan = Plan(LightKind.Directional, left, right);
                    plan.SetCascades(plan.Lights[0], cascades);
                    job.CascadeAtlas = atlas.Description;
                    var added = Shine(job, plan);
                    CheckNear(added(Left, Upper, 0), glow, 0.15 * glow, "the glow in the light's layers");
                    CheckNear(added(Right, Upper, 0), 0, 0.02 * glow, "the glow outside them");
                }
        }

        static void ThicknessMap(CameraJob job, float glow)
        {
            skinlight_texture unknown = job.Thickness;
            LightPlan plan = Plan(LightKind.Directional);
            CheckNear(Shine(job, plan)(Left, Upper, 0), 0, 0.001, "the glow with no map of any kind");
            using (var map = new Texture(R32Float, Side, Eyes, (eye, x, y) => Grey(1000 * (y < Side / 2 ? Thick : Thin), 1)))
            {
                job.Thickness = map.Description;
                CheckThickness(job, plan, "a thickness map");
                CheckNear(Shine(job, plan)(Left, Upper, 0), glow, 0.25 * glow, "the glow from a thickness map");
                plan.Lights[0].IsSelective = true;
                CheckNear(Shine(job, plan)(Left, Upper, 0), 0, 0.001, "the glow from a light that is for other skin");
            }
            job.Thickness = unknown;
        }

        // The main light is black, and only measures the thickness.
        static void Ambient(CameraJob job)
        {
            LightPlan plan = Plan(LightKind.Directional, Marked(s_Wall));
            fixed (skinlight_light* source = &plan.Lights[0].Source) default(Rgb).CopyTo(source->color);
            var without = Render(job, plan, DebugView.None);
            var with = Render(job, plan, DebugView.None, new Rgb(Brightness, 0, 0));
            float thin = with(Left, Upper, 0) - without(Left, Upper, 0), thick = with(Left, Lower, 0) - without(Left, Lower, 0);
            Check(thin > 0.1f && thin > thick, $"{thin} of ambient light shines through 2 mm and {thick} through 6 mm");
            CheckNear(with(Left, Upper, 1), without(Left, Upper, 1), 0.001, "green under a red sky");
        }

        static Body Marked(Sphere sphere) =>
            new Body { Whole = sphere, Focus = sphere, Layers = new Layers { GameObjects = 1, Rendering = 1 } };

        static LightPlan Plan(LightKind kind, params Body[] bodies)
        {
            var plan = new LightPlan();
            plan.Bodies.AddRange(bodies);
            PlannedLight light = plan.AddLight(kind);
            light.Layers = new Layers { GameObjects = 1, Rendering = 1 };
            fixed (skinlight_light* source = &light.Source)
            {
                new Rgb(Brightness, Brightness, Brightness).CopyTo(source->color);
                new Rgb(0, 0, -1).CopyTo(source->direction);
                new Rgb(0, 0, LightZ).CopyTo(source->position);
                source->inner_angle = 0.5f;
            }
            plan.FitViews(Tile);
            return plan;
        }

        static View Cascade(int index, float halfWidth, float bias, Sphere reach) => new View
        {
            WorldToView = Rows(-1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, -LightZ, 0, 0, 0, 1),
            Projection = Rows(1 / halfWidth, 0, 0, 0, 0, 1 / halfWidth, 0, 0, 0, 0, -1, -1, 0, 0, 0, 1),
            Tile = new skinlight_rect { x = (uint)(index % 2 * Tile), y = (uint)(index / 2 * Tile), width = Tile, height = Tile },
            DepthBias = bias,
            Reach = reach,
        };

        /// <param name="shade">How far behind the wall something else catches the light, for a point of the wall.</param>
        static Texture Draw(List<View> views, Func<double, double, double> shade)
        {
            List<Clip> clips = views.ConvertAll(view => new Clip(view));
            return new Texture(R32Float, 2 * Tile, 1, (layer, column, row) =>
            {
                int index = views.FindIndex(view => column / Tile == view.Tile.x / Tile && row / Tile == view.Tile.y / Tile);
                if (index < 0) return Grey(0, 1);
                double u = (column % Tile + 0.5) * 2 / Tile - 1, v = (row % Tile + 0.5) * 2 / Tile - 1, x, y;
                clips[index].Trace(u, v, Distance, out x, out y);
                if (double.IsInfinity(shade(x, y))) return Grey(1, 1);
                double z = Distance + (y > 0 ? Thin : Thick) + shade(x, y) - views[index].DepthBias;
                clips[index].Trace(u, v, z, out x, out y);
                return Grey((float)Math.Min(Math.Max(0.5 - 0.5 * clips[index].Project(2, x, y, z), 0), 1), 1);
            });
        }

        static Func<int, int, int, float> Render(CameraJob job, LightPlan plan, DebugView debugView, Rgb ambient = default(Rgb))
        {
            using (Texture skin = Draw(plan == null ? s_NoViews : plan.Lights[0].Fitted, (x, y) => 0))
            using (Texture color = Begin(job))
            {
                job.Eyes.RemoveAt(1);
                job.Plan = plan;
                job.Ambient = ambient;
                job.SkinAtlas = skin.Description;
                job.Scattering.debug_view = debugView;
                Issue(job);
                return color.Read(0);
            }
        }

        /// <summary>What the plan's light adds to the frame.</summary>
        static Func<int, int, int, float> Shine(CameraJob job, LightPlan plan)
        {
            Func<int, int, int, float> with = Render(job, plan, DebugView.None), without = Render(job, null, DebugView.None);
            return (x, y, channel) => with(x, y, channel) - without(x, y, channel);
        }

        static void CheckThickness(CameraJob job, LightPlan plan, string what)
        {
            var centimetres = Render(job, plan, DebugView.Thickness);
            CheckNear(centimetres(Left, Upper, 0), 100 * Thin, 0.01, $"the thin half, by {what},");
            CheckNear(centimetres(Left, Lower, 0), 100 * Thick, 0.01, $"the thick half, by {what},");
        }
    }
}
