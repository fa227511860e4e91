using System.Web;

public class Stamp : IHttpModule {
  public void Init(HttpApplication application) {
    application.BeginRequest += (sender, e) => application.Response.AppendHeader("X-Stamp", "stamped");
  }

  public void Dispose() { }
}

public class Feed : IHttpHandler {
  public bool IsReusable { get { return true; } }

  public void ProcessRequest(HttpContext context) { context.Response.Write("the feed"); }
}
