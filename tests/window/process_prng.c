// The one function of bcryptprimitives.dll that Rust needs. `scripts/test-windows` builds it for Wine 8.
#include <windows.h>
#include <ntsecapi.h>

__declspec(dllexport) BOOL WINAPI ProcessPrng(PBYTE bytes, SIZE_T count) {
    return RtlGenRandom(bytes, (ULONG)count);
}
