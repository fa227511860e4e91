using System;
using System.Collections.Generic;
using System.IO;
using System.Linq;
using System.Text;
using System.Threading;
using System.Web;
using Microsoft.Win32.SafeHandles;

namespace ControlContracts.Folder {
  /// <summary>Presents a request that the kit's web server took to ASP.NET, and collects the reply.</summary>
  sealed class Exchange : HttpWorkerRequest {
    const string Loopback = "127.0.0.1";
    readonly Message request;
    readonly Message headers;
    readonly byte[] body;
    readonly Action<Exchange> finish;
    readonly MemoryStream replyBody = new MemoryStream();
    readonly List<string[]> replyHeaders = new List<string[]>();
    int status = 200;
    int endings;

    /// <summary>The site has started, and its code may have seen this request.</summary>
    public volatile bool HasBegun;
    /// <summary>Why the page cannot be checked here, whatever the site's error handling made of it.</summary>
    public string Obstacle;
    /// <summary>Where Mono's own code crashed, if that is what ended the request.</summary>
    public string MonoCrash;
    /// <summary>The exception that ended the request, which the site's error handler may hide.</summary>
    public string Thrown;

    public Exchange(Message request, Action<Exchange> finish) {
      this.request = request;
      this.finish = finish;
      headers = request.Child("headers");
      body = Convert.FromBase64String(request.Text("body"));
    }

    public static Exchange Of(HttpContext context) {
      return ((IServiceProvider)context).GetService(typeof(HttpWorkerRequest)) as Exchange;
    }

    public static string Describe(Exception error) {
      return error.GetType().FullName + ": " + error.Message + "\n" + error.StackTrace;
    }

    public int Id { get { return request.Number("id"); } }
    public bool IsFirst { get { return request.Flag("isFirst"); } }

    public Message Reply() {
      return new Message {
        { "id", Id }, { "status", status }, { "headers", replyHeaders },
        { "body", Convert.ToBase64String(replyBody.GetBuffer(), 0, (int)replyBody.Length) },
        { "hasBegun", HasBegun }, { "obstacle", Obstacle }, { "monoCrash", MonoCrash }, { "thrown", Thrown },
      };
    }

    /// <summary>For an exception that ASP.NET made no error page of.</summary>
    public void Fail(Exception error) {
      if (endings > 0) return;
      Obstacle = Obstacle ?? Obstacles.In(error);
      status = 500;
      replyHeaders.Clear();
      replyBody.SetLength(0);
      byte[] text = Encoding.UTF8.GetBytes(HttpUtility.HtmlEncode(error.GetBaseException().ToString()));
      SendResponseFromMemory(text, text.Length);
      EndOfRequest();
    }

    public override string GetAppPath() { return "/"; }
    public override string GetAppPathTranslated() { return HttpRuntime.AppDomainAppPath; }
    public override string GetUriPath() { return GetFilePath() + GetPathInfo(); }
    public override string GetFilePath() { return request.Text("path"); }
    public override string GetPathInfo() { return request.Text("pathInfo"); }
    public override string GetFilePathTranslated() { return MapPath(GetFilePath()); }
    public override string MapPath(string address) { return SitePaths.Map(address); }
    public override string GetQueryString() { return request.Text("query"); }
    /// <summary>ASP.NET decodes these in the site's request encoding.</summary>
    public override byte[] GetQueryStringRawBytes() { return GetQueryString().Select(c => (byte)c).ToArray(); }
    public override string GetRawUrl() { return request.Text("rawUrl"); }
    public override string GetHttpVerbName() { return request.Text("method"); }
    /// <summary>This version has no chunked replies.</summary>
    public override string GetHttpVersion() { return "HTTP/1.0"; }
    public override string GetServerName() { return request.Text("serverName"); }
    public override string GetRemoteAddress() { return Loopback; }
    public override int GetRemotePort() { return 0; }
    public override string GetLocalAddress() { return Loopback; }
    public override int GetLocalPort() { return request.Number("port"); }
    public override byte[] GetPreloadedEntityBody() { return body.Length == 0 ? null : body; }
    public override bool IsEntireEntityBodyIsPreloaded() { return true; }

    public override string GetServerVariable(string name) {
      return name == "SERVER_SOFTWARE" ? "control-contracts" : name == "HTTPS" ? "off" : "";
    }

    public override string GetKnownRequestHeader(int index) {
      return GetUnknownRequestHeader(GetKnownRequestHeaderName(index));
    }

    public override string GetUnknownRequestHeader(string name) { return headers.Text(name.ToLowerInvariant()); }

    public override string[][] GetUnknownRequestHeaders() {
      return headers.Keys.Where(name => GetKnownRequestHeaderIndex(name) < 0)
        .Select(name => new[] { name, headers.Text(name) }).ToArray();
    }

    public override void SendStatus(int code, string description) { status = code; }

    public override void SendKnownResponseHeader(int index, string value) {
      SendUnknownResponseHeader(GetKnownResponseHeaderName(index), value);
    }

    public override void SendUnknownResponseHeader(string name, string value) {
      // Mono leaves out the character set, unless the page has named one.
      bool lacksCharset = Assemblies.OnMono && name == "Content-Type" && value == "text/html";
      HttpContext context = HttpContext.Current;
      if (lacksCharset && context != null) value += "; charset=" + context.Response.ContentEncoding.WebName;
      replyHeaders.Add(new[] { name, value ?? "" });
    }

    public override void SendResponseFromMemory(byte[] data, int length) { replyBody.Write(data, 0, length); }

    public override void SendResponseFromFile(string file, long offset, long length) {
      using (var stream = new FileStream(file, FileMode.Open, FileAccess.Read, FileShare.ReadWrite)) {
        SendPart(stream, offset, length);
      }
    }

    public override void SendResponseFromFile(IntPtr handle, long offset, long length) {
      using (var stream = new FileStream(new SafeFileHandle(handle, false), FileAccess.Read)) {
        SendPart(stream, offset, length);
      }
    }

    public override void FlushResponse(bool isFinal) { }

    /// <summary>When the site fails to start, this is all that Mono calls.</summary>
    public override void CloseConnection() {
      if (!HasBegun) EndOfRequest();
    }

    public override void EndOfRequest() {
      if (Interlocked.Increment(ref endings) == 1) finish(this);
    }

    void SendPart(Stream file, long offset, long length) {
      file.Position = offset;
      byte[] part = new BinaryReader(file).ReadBytes((int)(length < 0 ? file.Length - offset : length));
      SendResponseFromMemory(part, part.Length);
    }
  }
}
