using System;
using System.Globalization;
using System.Security.Principal;
using System.Threading;
using System.Web;
using System.Web.Configuration;

namespace ControlContracts {
  /// <summary>
  /// A request that goes straight to a handler. The pipeline of modules costs more than a small page does, so this
  /// stands in for the parts that a page relies on: the context, the session, the user, the culture and Response.End.
  /// </summary>
  sealed class DirectRequest : IDisposable {
    static readonly IPrincipal Anonymous = new GenericPrincipal(new GenericIdentity(""), new string[0]);
    static HttpApplication application;
    static CultureInfo culture;
    static CultureInfo uiCulture;
    readonly WorkerRequest worker;
    readonly HttpContext context;
    readonly IDisposable session;

    public DirectRequest(Message request) {
      worker = new WorkerRequest(request);
      HttpContext.Current = context = new HttpContext(worker) { User = Anonymous };
      if (application == null) StartApplication(context);
      context.ApplicationInstance = application;
      Thread.CurrentThread.CurrentCulture = culture;
      Thread.CurrentThread.CurrentUICulture = uiCulture;
      if (Assemblies.OnMono && request.Text("contentType") == "application/x-www-form-urlencoded") {
        MonoForm.Preload(context.Request, request.Text("body"));
      }
      session = Sessions.Attach(context, request.Text("session") ?? "");
    }

    public Message Serve(IHttpHandler handler) {
      context.Handler = handler;
      // Response.End leaves the page only during this period, and otherwise returns as if nothing had happened.
      Members.Call(context, Assemblies.OnMono ? "BeginTimeoutPossible" : "BeginCancellablePeriod");
      try {
        handler.ProcessRequest(context);
      } catch (ThreadAbortException abort) {
        // Only the watchdog aborts without a state.
        if (abort.ExceptionState == null) throw;
        Thread.ResetAbort();
      } finally {
        Members.Call(context, Assemblies.OnMono ? "EndTimeoutPossible" : "EndCancellablePeriod");
      }
      if (Assemblies.OnMono) Members.Call(context.Response, "Flush", true);
      else Members.Call(context.Response, "FinalFlushAtTheEndOfRequestProcessing");
      return worker.Reply(context.Response.ContentEncoding);
    }

    public byte[] ReplyBytes { get { return worker.ReplyBytes; } }

    public void Dispose() {
      session.Dispose();
      // Mono's reply buffers are unmanaged.
      if (Assemblies.OnMono) Members.Call(context.Response, "ReleaseResources");
      HttpContext.Current = null;
    }

    static void StartApplication(HttpContext context) {
      var globalization = (GlobalizationSection)WebConfigurationManager.GetSection("system.web/globalization");
      culture = CultureNamed(globalization.Culture);
      uiCulture = CultureNamed(globalization.UICulture);
      if (Assemblies.OnMono) MonoApplication.Start(context);
      application = new HttpApplication();
    }

    /// <summary>The machine's own culture would make a run differ from one machine to the next.</summary>
    static CultureInfo CultureNamed(string name) {
      bool isOpen = string.IsNullOrEmpty(name) || name.StartsWith("auto", StringComparison.OrdinalIgnoreCase);
      return CultureInfo.GetCultureInfo(isOpen ? "en-US" : name);
    }
  }
}
