using System;
using System.IO;
using System.Linq;
using System.Reflection;
using System.Runtime.InteropServices;

namespace ControlContracts {
  /// <summary>
  /// Replaces a method of Mono's that no hook reaches, by making its machine code jump to another. That is done only
  /// where it is known to be safe: on x86-64 Linux, in code that the JIT wrote.
  /// </summary>
  static class MachineCode {
    const string MemoryMap = "/proc/self/maps";
    /// <summary>A method begins by making room on the stack, or by saving the frame pointer.</summary>
    static readonly byte[][] Prologues = {
      new byte[] { 0x48, 0x83, 0xEC }, new byte[] { 0x48, 0x81, 0xEC }, new byte[] { 0x55, 0x48, 0x8B },
    };
    static readonly byte[] MoveToRax = { 0x48, 0xB8 };
    static readonly byte[] JumpToRax = { 0xFF, 0xE0 };

    public static bool CanRedirect(MethodInfo method) {
      if (method == null || IntPtr.Size != 8 || !File.Exists(MemoryMap)) return false;
      IntPtr code = CodeOf(method);
      var start = new byte[Prologues[0].Length];
      Marshal.Copy(code, start, 0, start.Length);
      return Prologues.Any(start.SequenceEqual) && IsWritable(code.ToInt64());
    }

    public static void Redirect(MethodInfo faulty, MethodInfo sound) {
      if (!CanRedirect(faulty)) return;
      byte[] jump = MoveToRax.Concat(BitConverter.GetBytes(CodeOf(sound).ToInt64())).Concat(JumpToRax).ToArray();
      Marshal.Copy(jump, 0, CodeOf(faulty), jump.Length);
    }

    static IntPtr CodeOf(MethodInfo method) { return method.MethodHandle.GetFunctionPointer(); }

    /// <summary>Each line of the map begins as "7f00a000-7f00b000 rwxp".</summary>
    static bool IsWritable(long address) {
      return File.ReadAllLines(MemoryMap).Select(line => line.Split('-', ' ')).Any(parts =>
        parts[2] == "rwxp" && Convert.ToInt64(parts[0], 16) <= address && address < Convert.ToInt64(parts[1], 16));
    }
  }
}
