using System;
using System.Collections.Generic;
using static Skinlight.Program;
using static Skinlight.StandIn;

namespace Skinlight
{
    /// <summary>Runs CameraJob on textures drawn by URP's conventions: a wall, half a metre from two eyes.</summary>
    static unsafe class Frames
    {
        public const int Side = 64, Eyes = 2;
        public const int Rgba8Srgb = 43, Rgba8Unorm = 37, Rgba16Float = 97, R32Float = 100;
        public const float Distance = 0.5f, PixelMeters = 0.00025f, Near = 0.1f, Far = 100;
        public const float Dark = 0.125f, Lit = 0.75f, Highlight = 2;

        public static void Run()
        {
            unity_open_library();
            vulkan_start();
            unity_load_plugin();
            using (var depth = new Texture(R32Float, Side, Eyes, (eye, x, y) => Grey(StoredDepth(), 1)))
            // The second eye's lowest rows are not skin.
            using (var albedo = new Texture(Rgba8Srgb, Side, Eyes, (eye, x, y) => Grey(1, eye == 1 && y < 8 ? 0 : 1)))
            // Each eye sees another profile, and one row of highlight.
            using (var specular = new Texture(Rgba16Float, Side, Eyes, (eye, x, y) => Grey(Shine(y), (eye + 1) / 255f)))
            using (var normals = new Texture(Rgba8Unorm, Side, Eyes, (eye, x, y) => new[] { 0.5f, 0.5f, 0, 0 }))
            // What the inputs pass writes for skin with no thickness map.
            using (var thickness = new Texture(R32Float, Side, Eyes, (eye, x, y) => Grey(1000, 1)))
            {
                var job = new CameraJob { Depth = depth.Description, Albedo = albedo.Description };
                job.Specular = specular.Description;
                job.Normals = normals.Description;
                job.Thickness = thickness.Description;
                Diffusion(job);
                DynamicResolution(job);
                SkinRect(job);
                NoAlbedo(job);
                Lights.Run(job);
                Bloom(job);
            }
            Issue(new CameraJob());
            vulkan_stop();
            unity_unload_plugin();
            unity_expect_silence();
        }

        static void Diffusion(CameraJob job)
        {
            using (Texture color = Begin(job))
            {
                skinlight_unity_event renderEvent;
                job.Profiles.AddRange(new[] { null, Gaussian(1), Gaussian(-1) });
                Check(job.Enqueue(out renderEvent) == Result.ErrorInvalidArgument, "a bad profile is refused");
                unity_expect_message(0, "variance");
                job.Profiles[2] = Gaussian(0.25f);
                Check(job.Enqueue(out renderEvent) == Result.Ok, Library.LastError());
                // The event outlives all that was managed, as it must when scripts reload.
                job.Clear();
                GC.Collect();
                vulkan_issue(ref renderEvent);
                for (int eye = 0; eye < Eyes; eye++)
                {
                    var pixel = color.Read(eye);
                    for (int y = 0; y < Side; y++)
                        for (int x = 0; x < Side; x++)
                        {
                            bool isSkin = eye == 0 || y >= 8;
                            double expected = isSkin ? Blurred(x, eye == 0 ? 1 : 0.5) : Step(x);
                            CheckNear(pixel(x, y, 1), expected + Shine(y), isSkin ? 0.02 : 0, $"eye {eye} at {x}, {y}");
                        }
                }
            }
        }

        static void DynamicResolution(CameraJob job)
        {
            using (Texture color = Begin(job))
            {
                job.Viewport = new skinlight_rect { width = 48, height = 32 };
                job.Scattering.debug_view = DebugView.LinearDepth;
                Issue(job);
                var pixel = color.Read(1);
                CheckNear(pixel(47, 31, 0), Distance, 0.001, "depth inside the viewport");
                CheckNear(pixel(48, 31, 0), Lit, 0, "beside the viewport");
                CheckNear(pixel(47, 32, 0), Lit, 0, "above the viewport");
            }
        }

        // The job is told that the only body is in the upper half, though the matte covers the wall.
        static void SkinRect(CameraJob job)
        {
            using (Texture color = Begin(job))
            {
                job.Profiles.AddRange(new[] { null, Gaussian(1), Gaussian(1) });
                job.Bodies = new List<Body> { new Body { Whole = new Sphere(0, 0.007f, Distance, 0.002f) } };
                Issue(job);
                var pixel = color.Read(0);
                CheckNear(pixel(31, 60, 1), Blurred(31, 1), 0.02, "skin in the body's bounds");
                CheckNear(pixel(31, 3, 1), Dark, 0, "a pixel far outside them");
            }
        }

        // A dark line, one pixel wide, crosses evenly lit skin.
        static void NoAlbedo(CameraJob job)
        {
            foreach (bool hasAlbedo in new[] { true, false })
                using (Begin(job))
                using (var color = new Texture(Rgba16Float, Side, Eyes, (eye, x, y) => Grey((x == 32 ? Lit / 2 : Lit) + Shine(y), 1)))
                {
                    job.Color = color.Description;
                    job.Profiles.AddRange(new[] { null, Gaussian(1), Gaussian(1) });
                    job.HasAlbedo = hasAlbedo;
                    Issue(job);
                    float kept = (Lit - color.Read(0)(32, 16, 1)) / (Lit / 2);
                    // A Gaussian of 4 pixels keeps a tenth of a line that is known to be a shadow.
                    if (hasAlbedo) CheckNear(kept, 0.1, 0.05, "the share of a shadow that stays");
                    else Check(kept > 0.5f, $"with no albedo, {kept} of a fine line stays");
                }
        }

        static void Bloom(CameraJob job)
        {
            using (Texture color = Begin(job))
            {
                job.HasScattering = false;
                job.HasBloom = true;
                job.Bloom.intensity = 0.5f;
                Issue(job);
                var pixel = color.Read(1);
                Check(pixel(8, 41, 0) > Dark + 0.02f && pixel(8, 40, 0) < Highlight, "the highlight spreads");
            }
        }

        /// <summary>Starts the job as the passes do, on a frame with a step from dark to lit.</summary>
        public static Texture Begin(CameraJob job)
        {
            const float Zoom = 2 * Distance / (PixelMeters * Side);
            var color = new Texture(Rgba16Float, Side, Eyes, (eye, x, y) => Grey(Step(x) + Shine(y), 1));
            job.Clear();
            job.Color = color.Description;
            job.HasScattering = true;
            for (int eye = 0; eye < Eyes; eye++)
                job.Eyes.Add(new View
                {
                    // The world is left-handed, and the camera looks along +Z.
                    WorldToView = Rows(1, 0, 0, -0.002f * eye, 0, 1, 0, 0, 0, 0, -1, 0, 0, 0, 0, 1),
                    Projection = Rows(Zoom, 0, 0, 0, 0, Zoom, 0, 0,
                        0, 0, (Far + Near) / (Near - Far), 2 * Far * Near / (Near - Far), 0, 0, -1, 0),
                    Layer = eye,
                });
            return color;
        }

        public static void Issue(CameraJob job)
        {
            skinlight_unity_event renderEvent;
            Check(job.Enqueue(out renderEvent) == Result.Ok, Library.LastError());
            vulkan_issue(ref renderEvent);
        }

        // The inverse of URP's LinearEyeDepth, with reversed depth.
        static float StoredDepth() => (1 / Distance - 1 / Far) / (1 / Near - 1 / Far);

        static float Step(int x) => x < Side / 2 ? Dark : Lit;

        static float Shine(int y) => y == 40 ? Highlight : 0;

        /// <summary>The step, convolved with a Gaussian.</summary>
        static double Blurred(int x, double sigmaMm)
        {
            double sum = 0, total = 0;
            for (int offset = -40; offset <= 40; offset++)
            {
                double weight = Math.Exp(-0.5 * Math.Pow(offset * PixelMeters * 1000 / sigmaMm, 2));
                sum += weight * Step(x + offset);
                total += weight;
            }
            return sum / total;
        }

        static ProfileData Gaussian(float varianceMm2) => new ProfileData
        {
            model = ProfileModel.Gaussians,
            lobes = new[] { new Lobe { weight = new Rgb(1, 1, 1), varianceMm2 = varianceMm2 } },
        };

        public static float[] Grey(float value, float alpha) => new[] { value, value, value, alpha };

        public static Matrix Rows(params float[] numbers)
        {
            Matrix matrix;
            for (int index = 0; index < 16; index++) matrix.Numbers[index % 4 * 4 + index / 4] = numbers[index];
            return matrix;
        }

        public static void CheckNear(float value, double expected, double tolerance, string what) =>
            Check(Math.Abs(value - expected) <= tolerance, $"{what} is {value}, not {expected}");
    }
}
