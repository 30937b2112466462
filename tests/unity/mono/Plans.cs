using System;
using System.Collections.Generic;
using System.Linq;
using static Skinlight.Program;

namespace Skinlight
{
    /// <summary>What LightPlan must keep to, in seeded crowds under seeded lights.</summary>
    static unsafe class Plans
    {
        const int Side = 128;

        public static void Run()
        {
            var random = new Random(1);
            var plan = new LightPlan();
            int fullAtlases = 0;
            for (int scene = 0; scene < 200; scene++)
            {
                Populate(plan, random);
                plan.FitViews(Side);
                List<View> views = plan.Lights.SelectMany(light => light.Fitted).ToList();
                Check(views.Select(view => view.Tile).Distinct().Count() == views.Count, "no two views share a tile");
                Check(plan.AtlasWidth * plan.AtlasHeight <= 2 * views.Count * Side * Side, "the atlas is half full");
                int wanted = plan.Lights.Sum(light => Math.Min(LightPlan.MaxViews, plan.Bodies.Sum(body => CountViews(light, body))));
                Check(views.Count == Math.Min(wanted, LightPlan.MaxTiles), "every view that has room is fitted");
                if (wanted > LightPlan.MaxTiles) fullAtlases++;
                foreach (PlannedLight light in plan.Lights) CheckLight(plan, light);
            }
            Check(fullAtlases > 0, "some crowd is too large");
        }

        static void CheckLight(LightPlan plan, PlannedLight light)
        {
            Check(light.IsSelective == plan.Bodies.Any(body => !light.Layers.Meets(body.Layers)), "selective lights");
            IEnumerable<float> radii = light.Fitted.Select(view => view.Reach.Radius);
            Check(radii.SequenceEqual(radii.OrderBy(radius => radius)), "the finest view comes first");
            if (plan.Bodies.Count > 0 && Lights(light, plan.Bodies[0], plan.Bodies[0].Focus))
                Check(light.Fitted.Any(view => view.Reach.Equals(plan.Bodies[0].Focus)), "the first body has a view");
            foreach (View view in light.Fitted) CheckView(plan, view);
        }

        static void CheckView(LightPlan plan, View view)
        {
            Check(view.Tile.x + Side <= plan.AtlasWidth && view.Tile.y + Side <= plan.AtlasHeight, "a tile is in the atlas");
            Sphere at = view.Reach;
            float* numbers = view.WorldToView.Numbers;
            Check(numbers[2] * at.X + numbers[6] * at.Y + numbers[10] * at.Z + numbers[14] < 0, "a view looks along -Z");
            var clip = new Clip(view);
            // A camera at the origin of Unity's world takes X, Y and Z to right, up and further away.
            Check(clip.SignedVolume(at.X, at.Y, at.Z, 0.01 * at.Radius) > 0, "a view culls as Unity's cameras do");
            foreach (float reach in new[] { -at.Radius, at.Radius })
                for (int axis = 0; axis < 3; axis++)
                    Check(Math.Abs(clip.Project(axis, at.X + reach, at.Y, at.Z)) < 1
                        && Math.Abs(clip.Project(axis, at.X, at.Y + reach, at.Z)) < 1
                        && Math.Abs(clip.Project(axis, at.X, at.Y, at.Z + reach)) < 1, "a view holds its sphere");
        }

        static int CountViews(PlannedLight light, Body body) =>
            new[] { body.Focus, body.Whole }.Distinct().Count(sphere => Lights(light, body, sphere));

        static bool Lights(PlannedLight light, Body body, Sphere sphere)
        {
            skinlight_light source = light.Source;
            var range = new Sphere(source.position[0], source.position[1], source.position[2], source.range);
            return body.Focus.Radius > 0 && light.Layers.Meets(body.Layers) && (source.range == 0 || range.Touches(sphere));
        }

        // Bodies stand below the height 2, and lights hang above 4.
        static void Populate(LightPlan plan, Random random)
        {
            Func<float, float, float> between = (low, high) => low + (high - low) * (float)random.NextDouble();
            plan.Clear();
            for (int count = random.Next(12); count > 0; count--)
            {
                var whole = new Sphere(between(-5, 5), between(0, 2), between(-5, 5), between(0.1f, 1));
                var layers = new Layers { GameObjects = 1 << random.Next(2), Rendering = (uint)random.Next(1, 4) };
                Sphere[] foci = { default(Sphere), whole, whole, whole.WithRadius(whole.Radius / 4) };
                plan.Bodies.Add(new Body { Whole = whole, Focus = foci[random.Next(foci.Length)], Layers = layers });
            }
            for (int count = random.Next(LightPlan.MaxLights + 1); count > 0; count--)
            {
                PlannedLight light = plan.AddLight((LightKind)random.Next(3));
                light.Layers = new Layers { GameObjects = random.Next(1, 4), Rendering = (uint)random.Next(1, 4) };
                if (light.Source.kind != LightKind.Directional) light.Source.range = between(3, 12);
                fixed (skinlight_light* source = &light.Source)
                {
                    new Rgb(between(-5, 5), between(4, 6), between(-5, 5)).CopyTo(source->position);
                    new Rgb(between(-1, 1), -1, between(-1, 1)).CopyTo(source->direction);
                }
            }
        }
    }
}
