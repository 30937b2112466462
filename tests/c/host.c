#define _GNU_SOURCE
#include "host.h"

#include <dlfcn.h>
#include <link.h>

static VKAPI_ATTR VkBool32 VKAPI_CALL on_message(VkDebugUtilsMessageSeverityFlagBitsEXT severity,
                                                 VkDebugUtilsMessageTypeFlagsEXT type,
                                                 const VkDebugUtilsMessengerCallbackDataEXT *data, void *user_data) {
    (void)severity;
    // This host copies in the general layout on purpose, and is advised against it.
    if (type == VK_DEBUG_UTILS_MESSAGE_TYPE_PERFORMANCE_BIT_EXT && strstr(data->pMessage, "instead of GENERAL"))
        return VK_FALSE;
    host *host = user_data;
    CHECK_THAT(host->expects_messages, "validation: %s", data->pMessage);
    host->messages++;
    return VK_FALSE;
}

static bool is_bare(const host *host) { return host->api_version < VK_API_VERSION_1_3; }

static void create_instance(host *host) {
    // Older layers look for hazards between submissions only when asked in this way.
    setenv("VK_LAYER_ENABLES", "VALIDATION_CHECK_ENABLE_SYNCHRONIZATION_VALIDATION_QUEUE_SUBMIT", 0);
    const char *layer = "VK_LAYER_KHRONOS_validation";
    const char *extensions[] = {VK_EXT_DEBUG_UTILS_EXTENSION_NAME, VK_EXT_VALIDATION_FEATURES_EXTENSION_NAME,
                                VK_KHR_SURFACE_EXTENSION_NAME};
    VkValidationFeatureEnableEXT synchronization = VK_VALIDATION_FEATURE_ENABLE_SYNCHRONIZATION_VALIDATION_EXT;
    VkValidationFeaturesEXT features = {.sType = VK_STRUCTURE_TYPE_VALIDATION_FEATURES_EXT,
                                        .enabledValidationFeatureCount = 1,
                                        .pEnabledValidationFeatures = &synchronization};
    VkApplicationInfo application = {.sType = VK_STRUCTURE_TYPE_APPLICATION_INFO, .apiVersion = host->api_version};
    VkInstanceCreateInfo info = {.sType = VK_STRUCTURE_TYPE_INSTANCE_CREATE_INFO,
                                 .pNext = &features,
                                 .pApplicationInfo = &application,
                                 .enabledLayerCount = 1,
                                 .ppEnabledLayerNames = &layer,
                                 .enabledExtensionCount = COUNT(extensions) - is_bare(host),
                                 .ppEnabledExtensionNames = extensions};
    if (!host->is_checked) info = (VkInstanceCreateInfo){.sType = info.sType, .pApplicationInfo = &application};
    CHECK_VK(vkCreateInstance(&info, NULL, &host->instance));
    if (!host->is_checked) return;

    VkDebugUtilsMessengerCreateInfoEXT messenger = {
        .sType = VK_STRUCTURE_TYPE_DEBUG_UTILS_MESSENGER_CREATE_INFO_EXT,
        .messageSeverity =
            VK_DEBUG_UTILS_MESSAGE_SEVERITY_WARNING_BIT_EXT | VK_DEBUG_UTILS_MESSAGE_SEVERITY_ERROR_BIT_EXT,
        .messageType = VK_DEBUG_UTILS_MESSAGE_TYPE_VALIDATION_BIT_EXT | VK_DEBUG_UTILS_MESSAGE_TYPE_PERFORMANCE_BIT_EXT,
        .pfnUserCallback = on_message,
        .pUserData = host};
    PFN_vkVoidFunction create = vkGetInstanceProcAddr(host->instance, "vkCreateDebugUtilsMessengerEXT");
    CHECK_VK(((PFN_vkCreateDebugUtilsMessengerEXT)create)(host->instance, &messenger, NULL, &host->messenger));
}

static void create_device(host *host) {
    uint32_t count = 1;
    CHECK(vkEnumeratePhysicalDevices(host->instance, &count, &host->physical_device) >= 0 && count == 1);
    VkQueueFamilyProperties families[16];
    count = COUNT(families);
    vkGetPhysicalDeviceQueueFamilyProperties(host->physical_device, &count, families);
    while (!(families[host->queue_family].queueFlags & VK_QUEUE_GRAPHICS_BIT)) CHECK(++host->queue_family < count);

    VkPhysicalDeviceVulkan13Features v13 = {.sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_3_FEATURES};
    VkPhysicalDeviceVulkan12Features v12 = {.sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_2_FEATURES,
                                            .pNext = &v13};
    VkPhysicalDeviceFeatures2 features = {.sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_FEATURES_2, .pNext = &v12};
    if (!is_bare(host)) vkGetPhysicalDeviceFeatures2(host->physical_device, &features);

    const char *swapchain = VK_KHR_SWAPCHAIN_EXTENSION_NAME;
    float priority = 1;
    VkDeviceQueueCreateInfo queue = {.sType = VK_STRUCTURE_TYPE_DEVICE_QUEUE_CREATE_INFO,
                                     .queueFamilyIndex = host->queue_family,
                                     .queueCount = 1,
                                     .pQueuePriorities = &priority};
    VkDeviceCreateInfo info = {.sType = VK_STRUCTURE_TYPE_DEVICE_CREATE_INFO,
                               .pNext = is_bare(host) ? NULL : &features,
                               .queueCreateInfoCount = 1,
                               .pQueueCreateInfos = &queue,
                               .enabledExtensionCount = !is_bare(host),
                               .ppEnabledExtensionNames = &swapchain};
    CHECK_VK(vkCreateDevice(host->physical_device, &info, NULL, &host->device));
    vkGetDeviceQueue(host->device, host->queue_family, 0, &host->queue);
}

static VkDeviceMemory allocate(const host *host, VkMemoryRequirements needs, VkMemoryPropertyFlags flags) {
    VkPhysicalDeviceMemoryProperties properties;
    vkGetPhysicalDeviceMemoryProperties(host->physical_device, &properties);
    uint32_t type = 0;
    while (!(needs.memoryTypeBits >> type & 1) || (properties.memoryTypes[type].propertyFlags & flags) != flags)
        CHECK(++type < properties.memoryTypeCount);
    VkMemoryAllocateInfo info = {
        .sType = VK_STRUCTURE_TYPE_MEMORY_ALLOCATE_INFO, .allocationSize = needs.size, .memoryTypeIndex = type};
    VkDeviceMemory memory;
    CHECK_VK(vkAllocateMemory(host->device, &info, NULL, &memory));
    return memory;
}

// A driver or layer that is unloaded takes with it the only pointers to its caches, which then look like leaks.
static int keep_driver_loaded(struct dl_phdr_info *library, size_t size, void *data) {
    (void)size, (void)data;
    if (strstr(library->dlpi_name, "libvulkan_") || strstr(library->dlpi_name, "libVkLayer_"))
        dlopen(library->dlpi_name, RTLD_LAZY | RTLD_NOLOAD | RTLD_NODELETE);
    return 0;
}

static void create(host *host, uint32_t api_version, bool is_checked) {
    *host = (struct host){.api_version = api_version, .is_checked = is_checked};
    create_instance(host);
    dl_iterate_phdr(keep_driver_loaded, NULL);
    create_device(host);
    VkCommandPoolCreateInfo pool = {.sType = VK_STRUCTURE_TYPE_COMMAND_POOL_CREATE_INFO,
                                    .queueFamilyIndex = host->queue_family};
    CHECK_VK(vkCreateCommandPool(host->device, &pool, NULL, &host->pool));

    VkBufferCreateInfo buffer = {.sType = VK_STRUCTURE_TYPE_BUFFER_CREATE_INFO,
                                 .size = HOST_STAGING_SIZE,
                                 .usage = VK_BUFFER_USAGE_TRANSFER_SRC_BIT | VK_BUFFER_USAGE_TRANSFER_DST_BIT};
    CHECK_VK(vkCreateBuffer(host->device, &buffer, NULL, &host->staging));
    VkMemoryRequirements needs;
    vkGetBufferMemoryRequirements(host->device, host->staging, &needs);
    host->staging_memory =
        allocate(host, needs, VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT | VK_MEMORY_PROPERTY_HOST_COHERENT_BIT);
    CHECK_VK(vkBindBufferMemory(host->device, host->staging, host->staging_memory, 0));
    CHECK_VK(vkMapMemory(host->device, host->staging_memory, 0, VK_WHOLE_SIZE, 0, (void **)&host->staging_bytes));
}

void host_create(host *host, uint32_t api_version) { create(host, api_version, true); }

void host_create_unchecked(host *host) { create(host, VK_API_VERSION_1_1, false); }

void host_destroy(host *host) {
    host_wait(host);
    vkDestroyBuffer(host->device, host->staging, NULL);
    vkFreeMemory(host->device, host->staging_memory, NULL);
    vkDestroyCommandPool(host->device, host->pool, NULL);
    // The layer reports here any object that skinlight has left behind.
    vkDestroyDevice(host->device, NULL);
    PFN_vkVoidFunction destroy = vkGetInstanceProcAddr(host->instance, "vkDestroyDebugUtilsMessengerEXT");
    if (host->is_checked) ((PFN_vkDestroyDebugUtilsMessengerEXT)destroy)(host->instance, host->messenger, NULL);
    vkDestroyInstance(host->instance, NULL);
}

skinlight_vulkan_device host_describe(const host *host) {
    return (skinlight_vulkan_device){.struct_size = sizeof(skinlight_vulkan_device),
                                     .api_version = host->api_version,
                                     .get_instance_proc_addr = (skinlight_function)vkGetInstanceProcAddr,
                                     .instance = host->instance,
                                     .physical_device = host->physical_device,
                                     .device = host->device,
                                     .queue = host->queue,
                                     .queue_family_index = host->queue_family,
                                     .debug_utils = !is_bare(host)};
}

skinlight_context *host_create_context(const host *host) {
    skinlight_vulkan_device device = host_describe(host);
    skinlight_context *context;
    CHECK_OK(skinlight_create_vulkan(&device, NULL, &context));
    return context;
}

VkCommandBuffer host_begin(host *host) {
    VkCommandBufferAllocateInfo info = {
        .sType = VK_STRUCTURE_TYPE_COMMAND_BUFFER_ALLOCATE_INFO, .commandPool = host->pool, .commandBufferCount = 1};
    VkCommandBufferBeginInfo begin = {.sType = VK_STRUCTURE_TYPE_COMMAND_BUFFER_BEGIN_INFO};
    VkCommandBuffer commands;
    CHECK_VK(vkAllocateCommandBuffers(host->device, &info, &commands));
    CHECK_VK(vkBeginCommandBuffer(commands, &begin));
    return commands;
}

void host_submit(host *host, VkCommandBuffer commands) {
    VkSubmitInfo info = {.sType = VK_STRUCTURE_TYPE_SUBMIT_INFO, .commandBufferCount = 1, .pCommandBuffers = &commands};
    CHECK_VK(vkEndCommandBuffer(commands));
    VkResult result = vkQueueSubmit(host->queue, 1, &info, VK_NULL_HANDLE);
    CHECK(result == VK_SUCCESS || host->expects_messages);
}

void host_wait(host *host) {
    CHECK_VK(vkQueueWaitIdle(host->queue));
    CHECK_VK(vkResetCommandPool(host->device, host->pool, VK_COMMAND_POOL_RESET_RELEASE_RESOURCES_BIT));
    host->staging_used = 0;
    while (host->temporary_count) image_destroy(host, &host->temporaries[--host->temporary_count]);
}

bool host_can_render(const host *host, VkFormat format) {
    VkFormatProperties properties;
    vkGetPhysicalDeviceFormatProperties(host->physical_device, format, &properties);
    return properties.optimalTilingFeatures &
           (VK_FORMAT_FEATURE_COLOR_ATTACHMENT_BIT | VK_FORMAT_FEATURE_DEPTH_STENCIL_ATTACHMENT_BIT);
}

static image create_image(host *host, VkFormat format, uint32_t width, uint32_t height, uint32_t layers, uint32_t mips,
                          uint32_t samples, VkImageUsageFlags usage) {
    VkImageCreateInfo info = {.sType = VK_STRUCTURE_TYPE_IMAGE_CREATE_INFO,
                              .flags = layers == 6 ? VK_IMAGE_CREATE_CUBE_COMPATIBLE_BIT : 0,
                              .imageType = VK_IMAGE_TYPE_2D,
                              .format = format,
                              .extent = {width, height, 1},
                              .mipLevels = mips,
                              .arrayLayers = layers,
                              .samples = samples,
                              .usage = usage | VK_IMAGE_USAGE_TRANSFER_SRC_BIT | VK_IMAGE_USAGE_TRANSFER_DST_BIT};
    image image = {.aspects = VK_IMAGE_ASPECT_COLOR_BIT};
    if (format >= VK_FORMAT_D16_UNORM && format <= VK_FORMAT_D32_SFLOAT_S8_UINT)
        image.aspects = VK_IMAGE_ASPECT_DEPTH_BIT | (format > VK_FORMAT_S8_UINT ? VK_IMAGE_ASPECT_STENCIL_BIT : 0);
    CHECK_VK(vkCreateImage(host->device, &info, NULL, &image.handle));
    VkMemoryRequirements needs;
    vkGetImageMemoryRequirements(host->device, image.handle, &needs);
    image.memory = allocate(host, needs, 0);
    CHECK_VK(vkBindImageMemory(host->device, image.handle, image.memory, 0));
    image.texture = (skinlight_texture){.struct_size = sizeof image.texture,
                                        .handle = (uint64_t)image.handle,
                                        .width = width,
                                        .height = height,
                                        .layer_count = layers,
                                        .mip_count = mips,
                                        .sample_count = samples,
                                        .kind = layers == 6 ? SKINLIGHT_TEXTURE_KIND_CUBE : 0};
    CHECK_OK(skinlight_format_from_native(SKINLIGHT_API_VULKAN, format, &image.texture.format));
    return image;
}

image image_create(host *host, VkFormat format, uint32_t width, uint32_t height, uint32_t layers, uint32_t mips,
                   VkImageUsageFlags usage) {
    return create_image(host, format, width, height, layers, mips, 1, usage);
}

image image_create_multisampled(host *host, VkFormat format, uint32_t width, uint32_t height, uint32_t samples,
                                VkImageUsageFlags usage) {
    return create_image(host, format, width, height, 1, 1, samples, usage);
}

void image_destroy(host *host, image *image) {
    vkDestroyImage(host->device, image->handle, NULL);
    vkFreeMemory(host->device, image->memory, NULL);
}
