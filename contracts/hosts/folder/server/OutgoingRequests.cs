using System;
using System.Linq;
using System.Net;

namespace ControlContracts.Folder {
  /// <summary>Makes the site's WebRequest and WebClient calls to other hosts fail, before any look-up.</summary>
  sealed class OutgoingRequests : IWebRequestCreate {
    /// <summary>The longest prefix wins, and the framework's own end at the colon.</summary>
    static readonly string[] Prefixes = { "http://", "https://", "ftp://" };
    static readonly string[] OwnNames = { "127.0.0.1", "localhost" };

    public static void Refuse() {
      foreach (string prefix in Prefixes) WebRequest.RegisterPrefix(prefix, new OutgoingRequests());
    }

    public WebRequest Create(Uri address) {
      bool isOwn = OwnNames.Contains(address.Host) || (address.IsLoopback && address.Host.StartsWith("["));
      if (!isOwn) throw new RefusedException(address.Host);
      return WebRequest.CreateDefault(address);
    }

    [Serializable]
    public sealed class RefusedException : WebException {
      public RefusedException(string host)
        : base("The site's request to " + host + " was refused. To let it through, give --allow-remote.") { }
    }
  }
}
