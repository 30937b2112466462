/* COM from C. Include it before any Direct3D header. Any failure ends the program. */
#ifndef SAMPLE_COM_H
#define SAMPLE_COM_H

#define COBJMACROS
#define WIDL_C_INLINE_WRAPPERS
#define WIN32_LEAN_AND_MEAN
#include <windows.h>
/* MinGW's own is extern, which its static wrappers of COM methods cannot be in C. */
#undef FORCEINLINE
#define FORCEINLINE inline
#include <stdint.h>
#include <unknwn.h>

#include "fail.h"

#define HR(call)                                                                             \
    do {                                                                                     \
        HRESULT result_ = (call);                                                            \
        if (FAILED(result_)) fail("%s:%d: HRESULT %#lx", __FILE__, __LINE__, (long)result_); \
    } while (0)

/* The last two arguments of a call that makes an object. */
#define RECEIVE(type, pointer) &IID_##type, (void **)&(pointer)
#define RELEASE(object) IUnknown_Release((IUnknown *)(object))

#endif
