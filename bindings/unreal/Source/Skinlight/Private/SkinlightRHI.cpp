#include "SkinlightRHI.h"

#include "DynamicRHI.h"
#include "IVulkanDynamicRHI.h"
#include "RHICommandList.h"
#include "Tasks/Task.h"
#if PLATFORM_WINDOWS
#include "ID3D12DynamicRHI.h"
#endif

namespace Skinlight
{
template <typename FToNative> static FJob WithHandles(FJob Job, const FJobTextures& Textures, const FToNative& ToNative)
{
	const auto Handle = [&](const FTextureRHIRef& Texture) -> uint64_t
	{
		return Texture.IsValid() ? reinterpret_cast<uint64_t>(ToNative(Texture.GetReference())) : 0;
	};
	Job.Color = Handle(Textures.Color);
	Job.Depth = Handle(Textures.Depth);
	Job.Matte = Handle(Textures.Matte);
	Job.Albedo = Handle(Textures.Albedo);
	Job.Atlas = Handle(Textures.Atlas);
	return Job;
}

static bool IsVulkan()
{
	return GDynamicRHI->GetInterfaceType() == ERHIInterfaceType::Vulkan;
}

FDevice DescribeDevice()
{
	FDevice Device;
	Device.Name = TCHAR_TO_UTF8(GDynamicRHI->GetName());
	Device.RunInBackground = [](std::function<void()> Work)
	{
		UE::Tasks::Launch(TEXT("Skinlight pipelines"), MoveTemp(Work), UE::Tasks::ETaskPriority::BackgroundNormal);
	};
	if (IsVulkan())
	{
		IVulkanDynamicRHI* Vulkan = GetIVulkanDynamicRHI();
		Device.Api = SKINLIGHT_API_VULKAN;
		Device.Vulkan.api_version = Vulkan->RHIGetVulkanVersion();
		void* Loader = Vulkan->RHIGetVkInstanceProcAddr("vkGetInstanceProcAddr");
		FMemory::Memcpy(&Device.Vulkan.get_instance_proc_addr, &Loader, sizeof Loader);
		Device.Vulkan.instance = Vulkan->RHIGetVkInstance();
		Device.Vulkan.physical_device = Vulkan->RHIGetVkPhysicalDevice();
		Device.Vulkan.device = Vulkan->RHIGetVkDevice();
		Device.Vulkan.queue_family_index = Vulkan->RHIGetGraphicsQueueFamilyIndex();
	}
#if PLATFORM_WINDOWS
	if (IsRHID3D12())
	{
		Device.Api = SKINLIGHT_API_D3D12;
		Device.D3D12.device = GetID3D12DynamicRHI()->RHIGetDevice(0);
	}
#endif
	return Device;
}

void EnqueueJob(FRHICommandListImmediate& RHICmdList, const std::shared_ptr<FSession>& Session, const FJob& Job,
	const FJobTextures& Textures)
{
	const FGPUFenceRHIRef Fence = RHICreateGPUFence(TEXT("Skinlight"));
	const FTicket Ticket = Session->Issue([Fence] { return Fence->NumPendingWriteCommands.GetValue() == 0 && Fence->Poll(); });

	// The RHI frees a texture only after the GPU's work on it, so the references need last no longer than this command.
	RHICmdList.EnqueueLambda([Session, Job, Textures, Ticket](FRHICommandListImmediate& Executing)
	{
#if PLATFORM_WINDOWS
		if (IsRHID3D12())
		{
			ID3D12DynamicRHI* D3D12 = GetID3D12DynamicRHI();
			const FJob Complete = WithHandles(Job, Textures, [&](FRHITexture* Texture)
			{
				D3D12->RHIUpdateResourceResidency(Executing, 0, Texture);
				return D3D12->RHIGetResource(Texture);
			});
			D3D12->RHIFlushResourceBarriers(Executing, 0);
			ID3D12GraphicsCommandList* List = D3D12->RHIGetGraphicsCommandList(Executing, 0);
			Session->Record(Complete, Ticket, List);
			D3D12->RHIFinishExternalComputeWork(Executing, 0, List);
			return;
		}
#endif
		// This is the buffer of the immediate context, which the immediate command list alone is sure to run on.
		IVulkanDynamicRHI* Vulkan = GetIVulkanDynamicRHI();
		const VkCommandBuffer Buffer = Vulkan->RHIGetActiveVkCommandBuffer();
		Session->Record(WithHandles(Job, Textures, [&](FRHITexture* Texture) { return Vulkan->RHIGetVkImage(Texture); }), Ticket, Buffer);
		Vulkan->RHIFinishExternalComputeWork(Buffer);
	});

	// Those two calls restore too little after draws: the engine would trust its cached viewport, and on Vulkan its
	// descriptor buffers. So it must go on in a new command buffer. On Direct3D 12 the fence starts one. On Vulkan it does
	// so only with timeline semaphores, and the flush always does. The flush waits for nothing.
	RHICmdList.WriteGPUFence(Fence);
	if (IsVulkan())
	{
		RHICmdList.ImmediateFlush(EImmediateFlushType::DispatchToRHIThread);
	}
}
} // namespace Skinlight
