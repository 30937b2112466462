using System;
using System.Collections.Generic;

namespace Skinlight
{
    /// <summary>One camera's effects, gathered into a skinlight_unity_job. Once made, it allocates nothing.</summary>
    internal sealed unsafe class CameraJob
    {
        // URP draws every shadow map with this slope-scaled bias (ShadowUtils.RenderShadowSlice).
        const float k_UrpSlopeBias = 2.5f;
        // With no albedo, this much of the fine detail in colour stays sharp.
        const float k_DetailWithoutAlbedo = 0.5f;

        static readonly ProfileData s_DefaultProfile = new ProfileData();

        /// <summary>Albedo's alpha is the matte, and specular's is the profile slot.</summary>
        public skinlight_texture Color, Depth, Albedo, Specular, Normals;
        /// <summary>Millimetres, in red.</summary>
        public skinlight_texture Thickness;
        public skinlight_rect Viewport;
        public readonly List<View> Eyes = new List<View>();

        public bool HasScattering, HasBloom;
        public skinlight_scattering Scattering;
        public skinlight_bloom Bloom;
        /// <summary>By slot. A null one is the default.</summary>
        public readonly List<ProfileData> Profiles = new List<ProfileData>();
        /// <summary>Whether the albedo of any skin is known. If not, only Albedo's alpha is read.</summary>
        public bool HasAlbedo;
        /// <summary>All the skin in view, or null if some may be elsewhere.</summary>
        public List<Body> Bodies;
        /// <summary>The ambient light on the side away from the camera.</summary>
        public Rgb Ambient;

        /// <summary>The lights that shine through the skin, or null.</summary>
        public LightPlan Plan;
        /// <summary>URP's cascades; the skin's depth in the fitted views; and that depth with URP's shadows.</summary>
        public skinlight_texture CascadeAtlas, SkinAtlas, ShadeAtlas;

        /// <summary>Starts again, with no effect and with the default settings.</summary>
        public void Clear()
        {
            HasScattering = HasBloom = false;
            Viewport = default(skinlight_rect);
            Eyes.Clear();
            Profiles.Clear();
            HasAlbedo = true;
            Bodies = null;
            Ambient = default(Rgb);
            Plan = null;
            fixed (skinlight_scattering* scattering = &Scattering)
                Native.skinlight_scattering_init(scattering, (uint)sizeof(skinlight_scattering));
            fixed (skinlight_bloom* bloom = &Bloom)
                Native.skinlight_bloom_init(bloom, (uint)sizeof(skinlight_bloom));
        }

        /// <summary>Hands the library a copy. With no eyes, the job frees the scratch textures.</summary>
        public Result Enqueue(out skinlight_unity_event renderEvent)
        {
            int profileCount = Math.Min(Profiles.Count, (int)Native.SKINLIGHT_MAX_PROFILES);
            skinlight_profile* profiles = stackalloc skinlight_profile[profileCount];
            skinlight_lobe* lobes = stackalloc skinlight_lobe[profileCount * ProfileData.MaxLobes];
            for (int slot = 0; slot < profileCount; slot++)
                (Profiles[slot] ?? s_DefaultProfile).Describe(profiles + slot, lobes + slot * ProfileData.MaxLobes);

            int plannedCount = Plan == null ? 0 : Plan.Lights.Count, lightCount = 0, viewCount = 0;
            for (int index = 0; index < plannedCount; index++)
                viewCount += Plan.Lights[index].Cascades.Count + Plan.Lights[index].Fitted.Count;
            skinlight_light* lights = stackalloc skinlight_light[plannedCount];
            skinlight_shadow_view* views = stackalloc skinlight_shadow_view[viewCount];
            skinlight_camera* cameras = stackalloc skinlight_camera[viewCount];
            var room = new LightParts { Cascades = CascadeAtlas, Skin = SkinAtlas, Shade = ShadeAtlas };
            room.NextView = views;
            room.NextCamera = cameras;
            for (int index = 0; index < plannedCount; index++)
                if (Plan.Lights[index].CanShine) DescribeLight(Plan.Lights[index], lights + lightCount++, &room);

            skinlight_bloom bloom = Bloom;
            skinlight_frame* frames = stackalloc skinlight_frame[Eyes.Count];
            EyeParts* parts = stackalloc EyeParts[Eyes.Count];
            for (int eye = 0; eye < Eyes.Count; eye++)
            {
                DescribeEye(Eyes[eye], parts + eye, lights, lightCount);
                Native.skinlight_frame_init(frames + eye, (uint)sizeof(skinlight_frame));
                frames[eye].color = &(parts + eye)->Color;
                frames[eye].viewport = Viewport;
                if (HasScattering) frames[eye].scattering = &(parts + eye)->Scattering;
                if (HasBloom) frames[eye].bloom = &bloom;
            }

            skinlight_unity_job job;
            Native.skinlight_unity_job_init(&job, (uint)sizeof(skinlight_unity_job));
            job.frames = frames;
            job.frame_count = (uint)Eyes.Count;
            job.profiles = profiles;
            job.profile_count = (uint)profileCount;
            skinlight_unity_event made = default(skinlight_unity_event);
            Result result = Native.skinlight_unity_enqueue(&job, &made);
            renderEvent = made;
            return result;
        }

        /// <summary>What one eye's frame points at.</summary>
        struct EyeParts
        {
            public skinlight_texture Color, Depth, Albedo, Specular, Normals, Thickness;
            public skinlight_camera Camera;
            public skinlight_rect SkinRect;
            public skinlight_scattering Scattering;
        }

        /// <summary>What the lights point at.</summary>
        struct LightParts
        {
            public skinlight_texture Cascades, Skin, Shade;
            public skinlight_shadow_view* NextView;
            public skinlight_camera* NextCamera;
        }

        void DescribeEye(View eye, EyeParts* parts, skinlight_light* lights, int lightCount)
        {
            parts->Color = Slice(Color, eye);
            parts->Depth = Slice(Depth, eye);
            parts->Albedo = Slice(Albedo, eye);
            parts->Specular = Slice(Specular, eye);
            parts->Normals = Slice(Normals, eye);
            parts->Thickness = Slice(Thickness, eye);
            eye.Describe(&parts->Camera);

            skinlight_scattering* scattering = &parts->Scattering;
            *scattering = Scattering;
            scattering->camera = &parts->Camera;
            scattering->depth = &parts->Depth;
            if (HasAlbedo) scattering->albedo = &parts->Albedo;
            else scattering->detail = k_DetailWithoutAlbedo;
            scattering->matte = &parts->Albedo;
            scattering->matte_channel = Channel.A;
            // Colour is complete, so that it looks right wherever the effect does not run.
            scattering->specular_mode = SpecularMode.Included;
            scattering->specular = scattering->profile_map = &parts->Specular;
            scattering->profile_map_channel = Channel.A;
            scattering->normals = &parts->Normals;
            scattering->normals_encoding = NormalEncoding.Unsigned;
            scattering->thickness = &parts->Thickness;
            scattering->lights = lights;
            scattering->light_count = (uint)lightCount;
            Ambient.CopyTo(scattering->ambient);
            if (Bodies == null) return;

            bool isWhole = Viewport.width == 0;
            var bounds = new ScreenBounds(Bodies, eye, isWhole ? Color.width : Viewport.width,
                isWhole ? Color.height : Viewport.height);
            parts->SkinRect = bounds.Rect;
            scattering->skin_rect = &parts->SkinRect;
            scattering->skin_nearest_distance = bounds.NearestDistance;
        }

        static void DescribeLight(PlannedLight planned, skinlight_light* light, LightParts* room)
        {
            *light = planned.Source;
            if (planned.Fitted.Count > 0)
            {
                light->skin_map = &room->Skin;
                light->skin_views = DescribeViews(planned.Fitted, room);
                light->skin_view_count = (uint)planned.Fitted.Count;
            }
            if (planned.Cascades.Count > 0)
            {
                light->shadow_map = &room->Cascades;
                light->shadow_views = DescribeViews(planned.Cascades, room);
                light->shadow_view_count = (uint)planned.Cascades.Count;
                light->shadow_slope_bias = k_UrpSlopeBias;
            }
            else if (planned.HasShade)
            {
                light->shadow_map = &room->Shade;
                light->shadow_views = light->skin_views;
                light->shadow_view_count = light->skin_view_count;
            }
        }

        static skinlight_shadow_view* DescribeViews(List<View> views, LightParts* room)
        {
            skinlight_shadow_view* first = room->NextView;
            foreach (View view in views)
            {
                skinlight_shadow_view* described = room->NextView++;
                Native.skinlight_shadow_view_init(described, (uint)sizeof(skinlight_shadow_view));
                described->camera = room->NextCamera++;
                view.Describe(described->camera);
                described->rect = view.Tile;
                view.Reach.CopyCenterTo(described->sphere_center);
                described->sphere_radius = view.Reach.Radius;
                described->bias = view.DepthBias;
                described->normal_bias = view.NormalBias;
            }
            return first;
        }

        static skinlight_texture Slice(skinlight_texture texture, View eye)
        {
            texture.layer = (uint)eye.Layer;
            return texture;
        }
    }
}
