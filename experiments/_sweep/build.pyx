"""How this package was compiled. Every extension gets the same compiler and flags as this one."""

cdef extern from *:
    """
    #ifndef MCFBENCH_FLAGS  /* set by setup.py */
    #define MCFBENCH_FLAGS "unknown"
    #endif
    #ifdef __clang__
    #define MCFBENCH_COMPILER "clang " __clang_version__
    #else
    #define MCFBENCH_COMPILER "gcc " __VERSION__
    #endif
    """
    const char* MCFBENCH_COMPILER
    const char* MCFBENCH_FLAGS

COMPILER = MCFBENCH_COMPILER.decode()
FLAGS = MCFBENCH_FLAGS.decode()
