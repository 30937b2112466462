//! A cross-section of the tests, on wgpu's GL back end.
#![cfg(target_os = "linux")]

macro_rules! on_gl {
    ($($module:ident::$test:ident),* $(,)?) => {$(
        #[test]
        fn $test() {
            crate::harness::on_gl(crate::$module::$test);
        }
    )*};
}

on_gl!(
    bloom::energy_is_conserved,
    cameras::every_depth_convention_gives_the_same_picture,
    check::a_shadow_map_that_cannot_serve_is_named,
    check::an_empty_matte_is_named_and_one_pixel_is_not_missed,
    diffusion::each_pixel_follows_its_own_profile,
    diffusion::every_quality_gives_the_edge_response,
    formats::normalised_colour_formats_give_the_same_picture,
    formats::every_depth_format_gives_the_same_picture,
    isolation::one_bad_pixel_harms_no_other,
    isolation::the_matte_keeps_skin_and_the_rest_apart,
    lights::cascades_join_without_a_seam_and_the_finest_wins,
    methods::each_keeps_to_the_matte,
    placement::a_viewport_reads_and_writes_nothing_outside_itself,
    placement::any_layer_and_mip_will_do,
    transmittance::a_slab_passes_the_share_beyond_its_thickness,
    transmittance::a_thickness_map_stands_in_for_a_shadow_map,
);
