/* Rust's standard library takes its random bytes from a library that Wine 8 lacks.
   This stands in for it in the test's prefix, and is no part of the zip. */
#include <windows.h>

BOOLEAN NTAPI SystemFunction036(PVOID buffer, ULONG length);

__declspec(dllexport) BOOL WINAPI ProcessPrng(PBYTE buffer, SIZE_T length) {
    return SystemFunction036(buffer, (ULONG)length);
}
