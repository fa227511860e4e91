using System;
using System.Collections.Generic;
using System.IO;
using System.Linq;
using System.Reflection;
using System.Web;
using System.Web.Hosting;
using System.Web.UI;

namespace ControlContracts {
  /// <summary>Readies Mono for requests that do not go through its pipeline.</summary>
  static class MonoApplication {
    static readonly string[] TopLevelFolders = { "App_Code", "App_GlobalResources" };

    public static void Start(HttpContext context) {
      Correct();
      if (TopLevelFolders.Any(name => Directory.Exists(Path.Combine(HttpRuntime.AppDomainAppPath, name)))) {
        CompileTopLevelFiles(context);
      }
    }

    /// <summary>What a site needs too, whose requests do go through the pipeline.</summary>
    public static void Correct() {
      HostingEnvironment.RegisterVirtualPathProvider(new PagesAreNoFolders());
      // Mono would otherwise compile copies of the files, and name those in errors and symbols.
      typeof(HostingEnvironment).GetProperty("HaveCustomVPP", Members.AnyStatic).SetValue(null, false, null);
      MonoRebuilding.Correct();
      MonoRenaming.Correct();
      MonoRendering.StopIndenting();
      RepairScriptCache();
    }

    /// <summary>.NET Framework compiles these whenever it compiles anything. Mono leaves it to the pipeline.</summary>
    static void CompileTopLevelFiles(HttpContext context) {
      Type factory = typeof(HttpContext).Assembly.GetType("System.Web.HttpApplicationFactory");
      Members.Call(factory.GetField("theFactory", Members.AnyStatic).GetValue(null), "InitType", context);
    }

    /// <summary>
    /// Mono's cache of script resources compares keys by identity, so it never hits, and each script of each request
    /// reads all the attributes of its assembly. In a large library that is nine tenths of the request.
    /// </summary>
    static void RepairScriptCache() {
      FieldInfo cache = typeof(ScriptReferenceBase).GetField("resourceCache", Members.AnyStatic);
      if (cache == null || cache.GetValue(null) == null) return;
      cache.SetValue(null, Activator.CreateInstance(cache.FieldType, new ByResource()));
    }

    sealed class ByResource : IEqualityComparer<object> {
      public new bool Equals(object one, object other) {
        return new[] { "Assembly", "ResourceName" }
          .All(field => object.Equals(Members.ReadField(one, field), Members.ReadField(other, field)));
      }

      public int GetHashCode(object entry) { return entry.GetHashCode(); }
    }

    /// <summary>Mono asks the disk whether the page is a folder each time that a control reads a setting.</summary>
    sealed class PagesAreNoFolders : VirtualPathProvider {
      public override bool DirectoryExists(string path) {
        return path == "/" || (!path.EndsWith(".aspx", StringComparison.Ordinal) && Previous.DirectoryExists(path));
      }
    }
  }
}
