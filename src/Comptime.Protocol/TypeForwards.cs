#if NET
using System.Runtime.CompilerServices;

// The signature of every init accessor names this type, which the .NET Standard build of this assembly declares itself.
// Without the forward, the task, which is compiled against that build, could not run beside this one in the tests.
[assembly: TypeForwardedTo(typeof(IsExternalInit))]
#endif
