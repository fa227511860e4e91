using System;
using System.IO;
using System.Linq;
using System.Reflection;
using System.Web;
using System.Web.Hosting;
using System.Web.UI;

namespace ControlContracts.Folder {
  /// <summary>Gives a site what it has on Windows, where Mono's difference would be put down to the site.</summary>
  static class MonoSite {
    static readonly FieldInfo Renderer = Members.Field(typeof(Control), "_renderMethodDelegate");
    static readonly Action<Control, HtmlTextWriter> RenderChildren =
      Members.OfControl<Action<Control, HtmlTextWriter>>("RenderChildren");
    static Func<string, string> canonicalize;

    public static void Correct() {
      MonoApplication.Correct();
      MonoControlState.Correct();
      AppDomain.CurrentDomain.AssemblyResolve += (sender, wanted) => CompiledFolder(wanted.Name);
      MachineCode.Redirect(typeof(HostingEnvironment).GetMethod("MapPath"), Own("MapPath"));
      MethodInfo transmitting = typeof(HttpResponse).GetMethod("TransmitFile", new[] { typeof(string) });
      MachineCode.Redirect(transmitting, Own("TransmitFile"));
      MethodInfo canonicalizing = typeof(Path).GetMethod("CanonicalizePath", Members.AnyStatic);
      if (canonicalizing == null) return;
      canonicalize = (Func<string, string>)Delegate.CreateDelegate(typeof(Func<string, string>), canonicalizing);
      // This runs the static constructor, which must not meet the hook halfway.
      SitePaths.Map("/");
      // Mono would otherwise find "Bin" too, keep that spelling, and give it to the compiler.
      typeof(HttpApplication).GetProperty("BinDirectory", Members.AnyStatic).GetValue(null, null);
      MachineCode.Redirect(typeof(Path).GetMethod("InsecureGetFullPath", Members.AnyStatic), Own("FullPath"));
    }

    /// <summary>The page is thrown away after it has rendered, so nothing needs to be undone.</summary>
    public static void Correct(Page page) {
      if (Renderer == null) return;
      page.SaveStateComplete += (sender, e) => {
        var usual = (RenderMethod)Renderer.GetValue(page);
        // Only while the page renders can a value be registered for event validation.
        page.SetRenderMethodDelegate((writer, container) => {
          page.SetRenderMethodDelegate(usual);
          new MonoRendering(page);
          RenderChildren(page, writer);
        });
      };
    }

    /// <summary>All of System.IO passes its paths through here. MONO_IOMAP reaches little of it.</summary>
    internal static string FullPath(string path) {
      if (path == null) throw new ArgumentNullException("path");
      if (path.Trim() == "") throw new ArgumentException("The path is not of a legal form.");
      string slashed = path.Replace('\\', '/');
      string full = canonicalize(slashed[0] == '/' ? slashed : Directory.GetCurrentDirectory() + "/" + slashed);
      bool losesSlash = slashed[slashed.Length - 1] == '/' && full[full.Length - 1] != '/';
      return SitePaths.AsOnDisk(losesSlash ? full + "/" : full);
    }

    /// <summary>Mono's gives null outside a request, as on a timer's thread.</summary>
    internal static string MapPath(string virtualPath) {
      if (string.IsNullOrEmpty(virtualPath)) throw new ArgumentNullException("virtualPath");
      HttpContext context = HttpContext.Current;
      return context == null ? SitePaths.Map(virtualPath.TrimStart('~')) : context.Request.MapPath(virtualPath);
    }

    /// <summary>Mono's takes no virtual path. Replies are buffered here, so the two are otherwise alike.</summary>
    internal static void TransmitFile(HttpResponse response, string file) { response.WriteFile(file); }

    /// <summary>.NET knows a site's compiled folders by fixed names, and App_Code also as "__code".</summary>
    static Assembly CompiledFolder(string name) {
      const StringComparison AnyCase = StringComparison.OrdinalIgnoreCase;
      if (name.Equals("__code", AnyCase)) name = "App_Code";
      if (!name.StartsWith("App_", AnyCase)) return null;
      return AppDomain.CurrentDomain.GetAssemblies()
        .FirstOrDefault(assembly => (assembly.GetName().Name + ".").StartsWith(name + ".", AnyCase));
    }

    static MethodInfo Own(string name) { return typeof(MonoSite).GetMethod(name, Members.AnyStatic); }
  }
}
