using System;
using System.Configuration;
using System.Web;
using System.Web.Compilation;
using System.Web.Configuration;
using System.Web.UI;

namespace ControlContracts.Folder {
  /// <summary>Comes before the site's modules and Global.asax, so it sees an error before they can hide it.</summary>
  public sealed class HostModule : IHttpModule {
    /// <summary>Every page needs these, but ASP.NET reads them only when the first one does.</summary>
    static readonly string[] SharedSections = { "system.web/compilation", "system.web/pages" };

    public void Init(HttpApplication application) {
      application.BeginRequest += (sender, e) => Begin(application.Context);
      application.PreRequestHandlerExecute += (sender, e) => Watch(application.Context);
      application.Error += (sender, e) => Note(application.Context);
      // Mono raises no Error event for a parser error.
      application.EndRequest += (sender, e) => Note(application.Context);
    }

    public void Dispose() { }

    static void Begin(HttpContext context) {
      Exchange exchange = Exchange.Of(context);
      if (exchange == null) return;
      if (exchange.IsFirst) {
        foreach (string section in SharedSections) context.GetSection(section);
        BuildManager.GetReferencedAssemblies();
        if (Assemblies.OnMono) RequireModules(context);
      }
      exchange.HasBegun = true;
    }

    /// <summary>Mono passes over a module that it cannot load, and so may leave the site unguarded.</summary>
    static void RequireModules(HttpContext context) {
      var section = (HttpModulesSection)context.GetSection("system.web/httpModules");
      foreach (HttpModuleAction module in section.Modules) {
        if (module.Type.StartsWith("System.") || context.ApplicationInstance.Modules[module.Name] != null) continue;
        throw new ConfigurationErrorsException("The module " + module.Type + " cannot be loaded.");
      }
    }

    static void Watch(HttpContext context) {
      var page = context.Handler as Page;
      if (page == null) return;
      // A page's own handler may clear the error, and then the application hears nothing of it.
      page.Error += (sender, e) => Note(context);
      if (Assemblies.OnMono) MonoSite.Correct(page);
    }

    static void Note(HttpContext context) {
      Exchange exchange = context == null ? null : Exchange.Of(context);
      if (exchange == null || context.Error == null) return;
      exchange.Obstacle = exchange.Obstacle ?? Obstacles.In(context.Error);
      if (Assemblies.OnMono) exchange.MonoCrash = exchange.MonoCrash ?? MonoCrashes.In(context.Error);
      Exception cause = context.Error.GetBaseException();
      // These are ASP.NET turning a request away.
      bool isRefusal = cause is HttpRequestValidationException ||
        (cause is HttpException && ((HttpException)cause).GetHttpCode() < 500);
      if (!isRefusal) exchange.Thrown = exchange.Thrown ?? Exchange.Describe(cause);
    }
  }
}
