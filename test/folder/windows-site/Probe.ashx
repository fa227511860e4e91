<%@ WebHandler Language="C#" Class="Probe" %>
using System;
using System.Configuration;
using System.IO;
using System.Net;
using System.Threading;
using System.Web;
using System.Web.Hosting;
using System.Web.Security;

public class Probe : IHttpHandler {
  static readonly Guid Life = Guid.NewGuid();
  static readonly CountdownEvent Gathering = new CountdownEvent(6);

  public bool IsReusable { get { return true; } }

  public void ProcessRequest(HttpContext context) {
    context.Response.Write(Answer(context, context.Request.QueryString["do"], context.Request.QueryString["with"]));
  }

  static object Answer(HttpContext context, string action, string with) {
    string root = HttpRuntime.AppDomainAppPath;
    switch (action) {
      case "root": return root;
      case "base": return AppDomain.CurrentDomain.BaseDirectory;
      case "life": return Life;
      case "pid": return System.Diagnostics.Process.GetCurrentProcess().Id;
      case "setting": return ConfigurationManager.AppSettings[with];
      case "map": return File.ReadAllText(context.Server.MapPath(with));
      case "exists": return File.Exists(root + with);
      case "list": return Directory.GetFiles(root + with).Length;
      case "mapAside": return System.Threading.Tasks.Task.Run(() => File.Exists(HostingEnvironment.MapPath(with))).Result;
      case "write": File.WriteAllText(Path.Combine(root, with), "written"); return "done";
      case "echo": return context.Request.Form["text"] + context.Request.Files.Count;
      case "send": context.Response.TransmitFile(with); return "";
      case "signIn": FormsAuthentication.SetAuthCookie(with, false); context.Response.Cookies["other"].Value = "1"; return "";
      case "gather": Gathering.Signal(); return Gathering.Wait(60000);
      case "restart": HttpRuntime.UnloadAppDomain(); Thread.Sleep(300); return "restarting";
      case "die": new Thread(() => { throw new InvalidOperationException("from a thread"); }).Start(); Thread.Sleep(60000); return "";
      case "fetch": return new WebClient { Proxy = null }.DownloadString(with);
      case "recache":
        for (int times = 0; times < 2; times++)
          context.Cache.Insert("a", 1, null, DateTime.MaxValue, TimeSpan.Zero, System.Web.Caching.CacheItemPriority.NotRemovable, null);
        return "";
      case "throw": throw new InvalidOperationException("the site's own");
      default: return "";
    }
  }
}
