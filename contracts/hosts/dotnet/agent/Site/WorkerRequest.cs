using System;
using System.Collections.Generic;
using System.IO;
using System.Linq;
using System.Text;
using System.Web;

namespace ControlContracts {
  /// <summary>Presents a message to ASP.NET as an HTTP request, and collects the reply.</summary>
  sealed class WorkerRequest : HttpWorkerRequest {
    /// <summary>ASP.NET decides from this whether the browser can post back by script.</summary>
    const string UserAgent =
      "Mozilla/5.0 (Windows NT 10.0; Win64; x64) AppleWebKit/537.36 (KHTML, like Gecko) Chrome/120.0.0.0 Safari/537.36";
    static readonly string[][] NoHeaders = new string[0][];
    static readonly string[][] PartialHeaders = {
      new[] { "X-MicrosoftAjax", "Delta=true" }, new[] { "X-Requested-With", "XMLHttpRequest" },
    };
    static readonly string Root = HttpRuntime.AppDomainAppPath;
    readonly Message request;
    readonly string path;
    readonly byte[] body;
    readonly MemoryStream replyBody = new MemoryStream();
    readonly List<string[]> replyHeaders = new List<string[]>();
    int status = 200;

    public WorkerRequest(Message request) {
      this.request = request;
      path = request.Text("path") ?? "/Page.aspx";
      string text = request.Text("body");
      body = text == null ? null
        : request.Flag("isBase64") ? Convert.FromBase64String(text) : Encoding.UTF8.GetBytes(text);
    }

    public byte[] ReplyBytes { get { return replyBody.ToArray(); } }

    public Message Reply(Encoding encoding) {
      string text = encoding.GetString(replyBody.GetBuffer(), 0, (int)replyBody.Length);
      return new Message { { "status", status }, { "headers", replyHeaders }, { "body", text } };
    }

    public override string GetAppPath() { return "/"; }
    public override string GetAppPathTranslated() { return Root; }
    public override string GetUriPath() { return path; }
    public override string GetFilePath() { return path; }
    public override string GetFilePathTranslated() { return MapPath(path); }
    public override string MapPath(string address) { return Path.Combine(Root, (address ?? "").TrimStart('/')); }
    public override string GetQueryString() { return request.Text("query") ?? ""; }
    public override string GetRawUrl() { return GetQueryString() == "" ? path : path + "?" + GetQueryString(); }
    public override string GetHttpVerbName() { return body == null ? "GET" : "POST"; }
    /// <summary>This version has no chunked replies.</summary>
    public override string GetHttpVersion() { return "HTTP/1.0"; }
    public override string GetServerName() { return "localhost"; }
    public override string GetRemoteAddress() { return "127.0.0.1"; }
    public override int GetRemotePort() { return 0; }
    public override string GetLocalAddress() { return "127.0.0.1"; }
    public override int GetLocalPort() { return 80; }
    public override byte[] GetPreloadedEntityBody() { return body; }
    public override bool IsEntireEntityBodyIsPreloaded() { return true; }

    public override string GetKnownRequestHeader(int index) {
      switch (index) {
        case HeaderHost: return "localhost";
        case HeaderUserAgent: return UserAgent;
        case HeaderAccept: return "text/html,*/*";
        case HeaderAcceptLanguage: return "en-US";
        case HeaderCookie: return request.Text("cookie");
        case HeaderReferer: return body == null ? null : "http://localhost" + GetRawUrl();
        case HeaderContentType: return request.Text("contentType");
        case HeaderContentLength: return body == null ? null : body.Length.ToString();
        default: return null;
      }
    }

    public override string[][] GetUnknownRequestHeaders() {
      return request.Flag("isPartial") ? PartialHeaders : NoHeaders;
    }

    public override string GetUnknownRequestHeader(string name) {
      return GetUnknownRequestHeaders().Where(header => header[0].Equals(name, StringComparison.OrdinalIgnoreCase))
        .Select(header => header[1]).FirstOrDefault();
    }

    public override void SendStatus(int code, string description) { status = code; }

    public override void SendKnownResponseHeader(int index, string value) {
      bool matters = index == HeaderContentType || index == HeaderLocation || index == HeaderSetCookie;
      if (matters) SendUnknownResponseHeader(GetKnownResponseHeaderName(index), value);
    }

    public override void SendUnknownResponseHeader(string name, string value) {
      replyHeaders.Add(new[] { name.ToLowerInvariant(), value });
    }

    public override void SendResponseFromMemory(byte[] data, int length) { replyBody.Write(data, 0, length); }

    public override void SendResponseFromFile(string file, long offset, long length) {
      replyBody.Write(File.ReadAllBytes(file), (int)offset, (int)length);
    }

    /// <summary>A file that is sent by its handle is a download, whose content nobody reads.</summary>
    public override void SendResponseFromFile(IntPtr handle, long offset, long length) { }

    public override void FlushResponse(bool isFinal) { }
    public override void EndOfRequest() { }
  }
}
