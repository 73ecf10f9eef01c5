using System.Runtime.CompilerServices;
using EdgeSpindle.Device.Hosting;

// Released in this assembly. They live with the adapters, under the same names, because the Linux board needs them.
[assembly: TypeForwardedTo(typeof(FolderStorage))]
[assembly: TypeForwardedTo(typeof(PseudoTerminal))]
