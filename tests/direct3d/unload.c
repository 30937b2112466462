// Once it has been used, the DLL stays in memory after FreeLibrary. It is a program of its own, which does not link it.
#include <windows.h>

#include "../c/check.h"

int main(void) {
    HMODULE library = LoadLibraryA("skinlight.dll");
    CHECK(library && FreeLibrary(library) && !GetModuleHandleA("skinlight.dll"));

    library = LoadLibraryA("skinlight.dll");
    skinlight_result (*create)(const skinlight_opengl_device *, const skinlight_options *, skinlight_context **);
    *(FARPROC *)&create = GetProcAddress(library, "skinlight_create_opengl");
    const skinlight_opengl_device device = {.struct_size = sizeof device};
    skinlight_context *context = NULL;
    // No OpenGL context is current. The DLL is pinned before it looks for one.
    CHECK(create && create(&device, NULL, &context) != SKINLIGHT_OK);
    CHECK(FreeLibrary(library) && GetModuleHandleA("skinlight.dll") == library);
    puts("the DLL stays loaded");
    return 0;
}
