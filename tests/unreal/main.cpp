// Runs the plugin's shader and portable code against the staged library.   Usage: test LIBRARY SPIRV_FOLDER
#include <cmath>
#include <random>

#include "fixture.h"

extern "C" {
#include "spy.h"
}

using namespace Skinlight;

namespace {

void edges_are_physical(Fixture &test) {
    std::vector<Shot> shots(6);
    shots[0].name = "near";
    shots[1].name = "far and bright", shots[1].distance_cm = 800, shots[1].pixel_mm = 0.4, shots[1].pre_exposure = 8;
    shots[2].name = "horizontal edge", shots[2].horizontal_edge = true;
    shots[3].name = "off-centre", shots[3].horizontal_edge = true, shots[3].lens_rise = 0.5;
    shots[4].name = "orthographic", shots[4].orthographic = true;
    shots[5].name = "freckles", shots[5].freckles = true;
    for (const Shot &shot : shots) {
        Scene scene(test.engine, shot);
        FJob job = test.scattering(scene);
        if (!shot.freckles) job.Albedo = 0;
        test.run(job);
        scene.check_scattered(CUSTOM_MM, SKIN_MEDIUM_DARK_MM);
    }
}

void scale_widens_every_profile(Fixture &test) {
    Shot shot = {"scale"};
    shot.pixel_mm = 0.75;
    Scene scene(test.engine, shot);
    FJob job = test.scattering(scene);
    job.Options.Scale = 3;
    test.run(job);
    auto tripled = [](const Distances &mm) { return Distances{3 * mm[0], 3 * mm[1], 3 * mm[2]}; };
    scene.check_scattered(tripled(CUSTOM_MM), tripled(SKIN_MEDIUM_DARK_MM));
}

void forward_shading_with_msaa_keeps_the_matte(Fixture &test) {
    Shot shot = {"multisampled"};
    shot.multisampled = true, shot.lens_rise = -0.5;
    Scene scene(test.engine, shot);
    FRendererState forward;
    forward.bGBuffer = false;
    test.run(test.scattering(scene, forward));
    scene.check_scattered(CUSTOM_MM, SKIN_MEDIUM_DARK_MM);
}

void a_subsurface_profile_is_scattered_once(Fixture &test) {
    Shot shot = {"Subsurface Profile"};
    shot.first_model = 5, shot.first_opacity = 0.6f;
    for (bool engine_scatters : {false, true}) {
        Scene scene(test.engine, shot);
        FRendererState renderer;
        renderer.bEngineScatters = engine_scatters;
        test.run(test.scattering(scene, renderer));
        scene.check_scattered(engine_scatters ? Distances{} : Distances{0.6f, 0.3f, 0.15f}, SKIN_MEDIUM_DARK_MM);
    }
    shot.name = "hair", shot.first_model = 7;
    Scene hair(test.engine, shot);
    test.run(test.scattering(hair));
    hair.check_scattered({}, SKIN_MEDIUM_DARK_MM);
}

void tickets_follow_the_fences(Fixture &test) {
    Scene scene(test.engine, {"in flight"});
    FJob job = test.scattering(scene);
    test.engine.wait();
    FTicket first = test.engine.run(*test.session, job), second = test.engine.run(*test.session, job);
    CHECK(second.Serial == first.Serial + 1 && second.Completed == first.Serial - 1);
    test.engine.wait();
    test.engine.end_frame(*test.session);
    CHECK(!test.session->EndFrame() && test.engine.run(*test.session, job).Completed == second.Serial);
}

// The RHI thread never builds a pipeline: a frame goes without the effect until a worker has built its own.
void a_new_variant_is_built_in_the_background(Fixture &test) {
    Shot shot = {"R11G11B10"};
    shot.color_format = VK_FORMAT_B10G11R11_UFLOAT_PACK32;
    FVariant variant(EEffect::Scattering, {}, shot.color_format, true);
    FDevice device = test.engine.describe();
    device.Vulkan.get_instance_proc_addr = spy_describe(&test.engine.gpu).get_instance_proc_addr;
    auto session = FSession::Open(test.engine.library, device, test.engine.log());
    CHECK(!session->IsReady(variant));
    test.engine.end_frame(*session);
    CHECK(!session->IsReady(variant) && test.engine.run_background_work() == 1 && session->IsReady(variant));

    Scene scene(test.engine, shot);
    FJob job = test.scattering(scene);
    job.Options = {};
    spy_restart_counts();
    test.engine.run(*session, job);
    CHECK(spy.calls[SPY_CreateGraphicsPipelines] == 0 && spy.submissions == 0 && scene.read() != scene.before);
    CHECK(!session->SaveCache().empty());
    test.engine.wait();
    session->Close();
}

void the_engines_bloom_takes_over_after_an_error(Fixture &test) {
    Scene scene(test.engine, {"bad bloom"});
    FJob job = scene.job(EEffect::Bloom);
    job.ColorFormat = VK_FORMAT_BC7_UNORM_BLOCK;
    CHECK(test.session->CanBloom(job.Options));
    test.run(job);
    test.engine.expect_warnings({"The engine's bloom takes over: "});
    CHECK(!test.session->CanBloom(job.Options));
    job.Options.BloomRadius = 0.5f;
    CHECK(test.session->CanBloom(job.Options));
}

void a_bad_profile_gives_the_default(Fixture &test) {
    Scene scene(test.engine, {"bad profile"});
    test.materials = test.with_first({1, 0, 1});
    test.run(test.scattering(scene));
    test.engine.expect_warnings({"Stencil 5 has the default profile: "});
    scene.check_scattered(DEFAULT_MM, SKIN_MEDIUM_DARK_MM);
}

// An even field glows by the intensity times what lies above the threshold, which is set before exposure.
void bloom_follows_pre_exposure(Fixture &test) {
    constexpr float LEVEL = 24, THRESHOLD = 8, INTENSITY = 0.25f;
    Shot shot = {"bloom"};
    Scene scene(test.engine, shot);
    auto is_field = [](size_t index) {
        return index % 4 != 3 && in_view(index / 4 % TEXTURE_WIDTH - VIEW_X, index / 4 / TEXTURE_WIDTH - VIEW_Y);
    };
    Pixels field = scene.before;
    for (size_t index = 0; index < field.size(); index++)
        if (is_field(index)) field[index] = LEVEL * shot.pre_exposure;
    scene.write(field);
    FJob job = scene.job(EEffect::Bloom);
    job.Options.BloomThreshold = THRESHOLD;
    job.Options.BloomIntensity = INTENSITY;
    // So wide that no part of the glow is narrower than a pixel.
    job.Options.BloomRadius = 1;
    test.run(job);
    Pixels after = scene.read();
    for (size_t index = 0; index < after.size(); index++) {
        float glow = (after[index] - scene.before[index]) / shot.pre_exposure;
        CHECK_THAT(is_field(index) ? std::abs(glow - INTENSITY * (LEVEL - THRESHOLD)) < 0.1f : glow == 0,
                   "value %zu glows by %g", index, glow);
    }
}

void a_failing_job_warns_once_and_changes_nothing(Fixture &test) {
    Scene scene(test.engine, {"after failures"});
    FJob good = test.scattering(scene), bad_format = good, too_wide = good, empty = good;
    bad_format.ColorFormat = VK_FORMAT_BC7_UNORM_BLOCK;
    too_wide.ViewRect.MaxX = TEXTURE_WIDTH + 1;
    empty.ViewRect = {};
    for (int frame = 0; frame < 3; frame++)
        for (const FJob &job : {bad_format, too_wide, empty}) test.run(job);
    test.engine.expect_warnings({"Scattering is skipped: ", "viewport"});
    scene.check_untouched();
    test.run(good);
    scene.check_scattered(CUSTOM_MM, SKIN_MEDIUM_DARK_MM);
}

void the_library_accepts_any_console_value(Fixture &test) {
    const float numbers[] = {NAN, INFINITY, -INFINITY, -1, 0, 1e-30f, 0.5f, 1, 7, 1e30f};
    const int32_t integers[] = {INT32_MIN, -1, 0, 1, 2, 3, 4, 5, INT32_MAX};
    std::mt19937 random(5);
    skinlight_planner *planner;
    skinlight_planner_options wanted;
    CHECK_OK(skinlight_planner_options_init(&wanted, sizeof wanted));
    wanted.language = SKINLIGHT_LANGUAGE_WGSL;
    CHECK_OK(skinlight_create_planner(&wanted, &planner));
    for (int round = 0; round < 24; round++) {
        FOptions options;
        for (float *number : {&options.Strength, &options.Scale, &options.Detail, &options.TransmittanceStrength,
                              &options.Ambient, &options.ShadowDistance, &options.BloomIntensity, &options.BloomRadius,
                              &options.BloomThreshold})
            *number = numbers[random() % COUNT(numbers)];
        for (int32_t *integer : {&options.Quality, &options.DebugView, &options.Transmittance, &options.MaxLightViews,
                                 &options.LightViewSize})
            *integer = integers[random() % COUNT(integers)];
        for (EEffect effect : {EEffect::Scattering, EEffect::Bloom}) {
            FJob job = MakeStandIn(test.engine.library, {effect, options, VK_FORMAT_B10G11R11_UFLOAT_PACK32});
            job.Options = options;
            // A planner checks a frame as a context does, and builds no pipeline.
            auto plan = [&](const skinlight_frame &frame) {
                skinlight_schedule schedule = {};
                schedule.struct_size = sizeof schedule;
                return skinlight_plan_frame(planner, &frame, &schedule);
            };
            CHECK_OK(WithFrame(test.engine.library, SKINLIGHT_API_VULKAN, job, plan));
        }
    }
    skinlight_destroy_planner(planner);
}

void a_lost_device_ends_the_session(Engine &engine) {
    static int calls;
    FLibrary failing = engine.library;
    failing.record = [](skinlight_context *, const skinlight_commands *, const skinlight_frame *) {
        return calls++, SKINLIGHT_ERROR_DEVICE_LOST;
    };
    auto session = engine.open(failing);
    Scene scene(engine, {"lost"});
    for (int frame = 0; frame < 3; frame++) engine.run(*session, scene.job(EEffect::Bloom));
    CHECK(calls == 1 && !session->IsUsable());
    engine.expect_warnings({"off until a restart"});
    session->Close();
}

void closing_runs_earlier_jobs_and_drops_later_ones(Fixture &test) {
    Scene scene(test.engine, {"closing"});
    test.run(test.scattering(scene));
    test.engine.wait();
    test.session->Close();
    test.run(scene.job(EEffect::Bloom));
    CHECK(!test.session->IsUsable());
    scene.check_scattered(CUSTOM_MM, SKIN_MEDIUM_DARK_MM);
}

void other_devices_get_one_warning(Engine &engine) {
    FDevice d3d11, d3d12, no_device = engine.describe();
    d3d11.Name = "D3D11";
    d3d12.Name = "D3D12", d3d12.Api = SKINLIGHT_API_D3D12;
    no_device.Vulkan.device = nullptr;
    for (const FDevice &device : {d3d11, d3d12, no_device}) {
        CHECK(!FSession::Open(engine.library, device, engine.log()));
        engine.expect_warnings({"off on the " + device.Name + " RHI: "});
    }
}

void a_wrong_library_is_refused(Engine &engine) {
    auto load_with = [&](const std::string &replaced, uint32_t (*function)()) {
        auto find = [&](const char *name) { return name == replaced ? (void *)function : engine.find_export(name); };
        return FLibrary::Load(find, engine.log()).has_value();
    };
    CHECK(!load_with("skinlight_record", nullptr));
    CHECK(!load_with("skinlight_abi_version", [] { return SKINLIGHT_ABI_VERSION + 1u; }));
    CHECK(!load_with("skinlight_api_version", [] { return SKINLIGHT_API_VERSION - 1u; }));
    CHECK(load_with("skinlight_api_version", [] { return SKINLIGHT_API_VERSION + 1u; }));
    engine.expect_warnings({"lacks skinlight_record", "does not match", "does not match"});
}

void impossible_stencil_values_are_named(Engine &engine) {
    FMaterials materials(0xf0, {{0, {}, {}}, {0x11, {}, {}}, {0xf0, {}, {}}, {0xf0, {}, {}}}, engine.log());
    engine.expect_warnings({"stencil 0 is ignored", "outside Stencil Mask", "an earlier profile"});
    CHECK(materials.Profiles.size() == 1);
    CHECK((materials.Skin.Words == std::array<uint32_t, 8>{0, 0, 0, 0, 0, 0, 0, 1 << 16}));
}

void switches_choose_the_passes() {
    FOptions options;
    CHECK(options.WantsScattering() && !options.WantsBloom());
    options.Bloom = 1, options.Strength = 0;
    CHECK(!options.WantsScattering() && options.WantsBloom());
    options.DebugView = 1;
    CHECK(options.WantsScattering() && !options.WantsBloom());
    options.Scattering = 0;
    CHECK(!options.WantsScattering() && options.WantsBloom());
    CHECK(!options.WithVolumeBloom(0).WantsBloom() && options.WithVolumeBloom(0.675f) == options);
}

} // namespace

int main(int count, char **arguments) {
    CHECK(count == 3);
    Engine engine(arguments[1], arguments[2]);
    switches_choose_the_passes();
    impossible_stencil_values_are_named(engine);
    a_wrong_library_is_refused(engine);
    other_devices_get_one_warning(engine);
    a_lost_device_ends_the_session(engine);

    Fixture test(engine);
    for (auto run : {the_library_accepts_any_console_value, only_skin_in_view_costs_anything,
                     a_new_variant_is_built_in_the_background, edges_are_physical, scale_widens_every_profile,
                     forward_shading_with_msaa_keeps_the_matte, a_subsurface_profile_is_scattered_once,
                     light_shines_through_a_thin_wall, the_largest_heads_and_brightest_lights_get_the_views,
                     tickets_follow_the_fences, a_bad_profile_gives_the_default, bloom_follows_pre_exposure,
                     the_engines_bloom_takes_over_after_an_error, a_failing_job_warns_once_and_changes_nothing,
                     closing_runs_earlier_jobs_and_drops_later_ones}) {
        test.materials = test.with_first(CUSTOM_MM);
        run(test);
        engine.expect_warnings({});
    }
    return 0;
}
