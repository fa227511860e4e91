using System;
using System.Web;
using System.Web.Handlers;

namespace ControlContracts {
  /// <summary>Serves the scripts, styles and images that controls keep in their assemblies.</summary>
  static class Resources {
    /// <summary>The reply has no content if there is no such resource.</summary>
    public static Message Serve(DirectRequest http, Message request) {
      bool isScript = request.Text("path").StartsWith("/ScriptResource", StringComparison.OrdinalIgnoreCase);
      IHttpHandler handler = isScript ? (IHttpHandler)new ScriptResourceHandler() : new AssemblyResourceLoader();
      try {
        if ((int)http.Serve(handler)["status"] != 200) return new Message();
      } catch (HttpException) {
        return new Message();
      }
      return new Message {
        { "contentType", HttpContext.Current.Response.ContentType },
        { "base64", Convert.ToBase64String(http.ReplyBytes) },
      };
    }
  }
}
