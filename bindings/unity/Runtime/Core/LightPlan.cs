using System;
using System.Collections.Generic;

namespace Skinlight
{
    /// <summary>Unity's two sets of layers, as masks. A light reaches a renderer if they share a bit in each.</summary>
    internal struct Layers
    {
        public static readonly Layers Everything = new Layers { GameObjects = ~0, Rendering = ~0u };

        public int GameObjects;
        public uint Rendering;

        public bool Meets(Layers other) => (GameObjects & other.GameObjects) != 0 && (Rendering & other.Rendering) != 0;
    }

    /// <summary>A renderer that is marked as skin.</summary>
    internal struct Body
    {
        /// <summary>All of the renderer, and the part that gets the first light views, if any.</summary>
        public Sphere Whole, Focus;
        public Layers Layers;
    }

    /// <summary>A light that shines through skin, and the views of its maps.</summary>
    internal sealed class PlannedLight
    {
        /// <summary>The light itself, with no map.</summary>
        public skinlight_light Source;
        public Layers Layers;
        /// <summary>Some skin in view is not to be lit, so each of the light's views serves only one body.</summary>
        public bool IsSelective;
        /// <summary>A spot or point light with shadows, which the shade atlas holds in its fitted views.</summary>
        public bool HasShade;
        public readonly List<View> Cascades = new List<View>(), Fitted = new List<View>();

        /// <summary>A light with no map shines by the thickness map, on all skin and through any shadow.</summary>
        public bool CanShine => Cascades.Count + Fitted.Count > 0 || !(IsSelective || HasShade);
    }

    /// <summary>One camera's lights, and the atlas of their fitted views. Once warm, it allocates nothing.</summary>
    internal sealed unsafe class LightPlan
    {
        public const int MaxLights = 8, MaxViews = (int)Native.SKINLIGHT_MAX_SHADOW_VIEWS;
        /// <summary>The atlas has up to 4 by 4 tiles.</summary>
        public const int MaxTiles = 16;

        /// <summary>The most important first: they are the ones that get tiles.</summary>
        public readonly List<Body> Bodies = new List<Body>();
        public readonly List<PlannedLight> Lights = new List<PlannedLight>();
        /// <summary>In texels, or 0 if no view is fitted.</summary>
        public int AtlasWidth, AtlasHeight;

        readonly PlannedLight[] m_Pool = new PlannedLight[MaxLights];

        public void Clear()
        {
            Bodies.Clear();
            Lights.Clear();
            AtlasWidth = AtlasHeight = 0;
        }

        /// <summary>Adds a light that reaches every layer. There must be fewer than MaxLights so far.</summary>
        public PlannedLight AddLight(LightKind kind)
        {
            PlannedLight light = m_Pool[Lights.Count] ?? (m_Pool[Lights.Count] = new PlannedLight());
            fixed (skinlight_light* source = &light.Source)
                Native.skinlight_light_init(source, (uint)sizeof(skinlight_light));
            light.Source.kind = kind;
            light.Layers = Layers.Everything;
            light.IsSelective = light.HasShade = false;
            light.Cascades.Clear();
            light.Fitted.Clear();
            Lights.Add(light);
            return light;
        }

        /// <summary>Whether a light's layers and range take in any body.</summary>
        public bool ReachesAnyBody(Layers layers, Sphere range)
        {
            foreach (Body body in Bodies)
                if (layers.Meets(body.Layers) && range.Touches(body.Whole)) return true;
            return false;
        }

        /// <summary>Gives each body a tile of <paramref name="side"/> texels for each light that reaches it.</summary>
        /// <remarks>Each focus comes first. Tiles that are left go to the rest of the bodies that have a focus.</remarks>
        public void FitViews(int side)
        {
            int tiles = 0;
            foreach (Body body in Bodies)
                foreach (PlannedLight light in Lights)
                {
                    if (!light.Layers.Meets(body.Layers)) light.IsSelective = true;
                    else if (Fit(light, body.Focus, side, tiles)) tiles++;
                }
            foreach (Body body in Bodies)
            {
                if (!(body.Focus.Radius > 0) || body.Focus.Radius >= body.Whole.Radius) continue;
                foreach (PlannedLight light in Lights)
                    if (light.Layers.Meets(body.Layers) && Fit(light, body.Whole, side, tiles)) tiles++;
            }
        }

        /// <summary>Gives a light its cascades, finest first. <see cref="FitViews"/> comes before this.</summary>
        public void SetCascades(PlannedLight light, List<View> cascades)
        {
            light.Cascades.Clear();
            for (int index = 0; index < cascades.Count && !light.IsSelective; index++)
                light.Cascades.Add(cascades[index]);
            if (!light.IsSelective || cascades.Count == 0) return;
            // The library knows of no layers. So each lit body gets one cascade, which serves its sphere alone.
            foreach (Body body in Bodies)
            {
                if (!light.Layers.Meets(body.Layers) || light.Cascades.Count == MaxViews) continue;
                int finest = 0;
                while (finest + 1 < cascades.Count && !cascades[finest].Reach.Holds(body.Whole)) finest++;
                View cascade = cascades[finest];
                cascade.Reach = body.Whole;
                light.Cascades.Add(cascade);
            }
        }

        bool Fit(PlannedLight light, Sphere focus, int side, int tile)
        {
            if (tile == MaxTiles || light.Fitted.Count == MaxViews) return false;
            skinlight_light source = light.Source;
            var range = new Sphere(source.position[0], source.position[1], source.position[2], source.range);
            if (!(focus.Radius > 0) || (source.range > 0 && !range.Touches(focus))) return false;

            skinlight_light_fit fit;
            Native.skinlight_light_fit_init(&fit, (uint)sizeof(skinlight_light_fit));
            fit.size = (uint)side;
            focus.CopyCenterTo(fit.center);
            fit.radius = focus.Radius;
            fit.depth_encoding = DepthEncoding.NegativeOneToOne;
            fit.flags = Native.SKINLIGHT_FIT_LEFT_HANDED;
            var camera = new skinlight_camera { struct_size = (uint)sizeof(skinlight_camera) };
            if (Native.skinlight_fit_light_view(&source, &fit, &camera) != Result.Ok) return false;
            // Unity's world is left-handed, but its views look along -Z. The matrices' product stays as it is.
            for (int index = 0; index < 4; index++)
            {
                camera.view[4 * index + 2] *= -1;
                camera.projection[8 + index] *= -1;
            }

            var view = new View { WorldToView = *(Matrix*)camera.view, Projection = *(Matrix*)camera.projection };
            view.Reach = focus;
            view.Tile = PlaceTile(tile, side);
            // A point takes the first view that holds it, so the finest comes first.
            int place = 0;
            while (place < light.Fitted.Count && light.Fitted[place].Reach.Radius <= focus.Radius) place++;
            light.Fitted.Insert(place, view);
            return true;
        }

        // Tiles lie in Morton order, which keeps the atlas nearly square however many there are.
        skinlight_rect PlaceTile(int tile, int side)
        {
            int x = (tile & 1 | tile >> 1 & 2) * side, y = (tile >> 1 & 1 | tile >> 2 & 2) * side;
            AtlasWidth = Math.Max(AtlasWidth, x + side);
            AtlasHeight = Math.Max(AtlasHeight, y + side);
            return new skinlight_rect { x = (uint)x, y = (uint)y, width = (uint)side, height = (uint)side };
        }
    }
}
