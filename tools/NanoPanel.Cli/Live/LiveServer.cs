using System.Net;
using System.Net.Sockets;
using System.Text.Json;
using System.Text.Json.Serialization;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Connections;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace NanoPanel.Cli.Live;

/// <summary>Serves the live page to this computer alone.</summary>
internal sealed class LiveServer : IDisposable
{
    public const int DefaultPort = 7789;

    private const int LongestRequestBytes = 16 * 1024;
    private const string OwnFilesOnly = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

    private static readonly JsonSerializerOptions Json = new(JsonSerializerDefaults.Web) { Converters = { new JsonStringEnumConverter(JsonNamingPolicy.CamelCase) } };

    private static readonly Dictionary<string, (string Name, string Type)> Files = new()
    {
        ["/"] = ("index.html", "text/html; charset=utf-8"),
        ["/page.css"] = ("page.css", "text/css; charset=utf-8"),
        ["/page.js"] = ("page.js", "text/javascript; charset=utf-8"),
        ["/icon.svg"] = ("icon.svg", "image/svg+xml"),
    };

    private readonly LiveSession _session;
    private readonly WebApplication _app;

    /// <exception cref="BadInputException">The port cannot be had.</exception>
    public LiveServer(LiveSession session, int port)
    {
        _session = session;

        // The empty builder reads no settings file, so nothing in the user's folder can add an address.
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions { ContentRootPath = AppContext.BaseDirectory });
        builder.Services.AddSingleton<IHostLifetime, NoLifetime>();
        builder.WebHost.PreferHostingUrls(false).UseKestrelCore().ConfigureKestrel(kestrel =>
        {
            kestrel.Listen(IPAddress.Loopback, port);
            kestrel.Limits.MaxRequestBodySize = LongestRequestBytes;
            kestrel.AddServerHeader = false;
        });
        _app = builder.Build();
        _app.Run(AnswerAsync);
        try
        {
            _app.Start();
        }
        catch (Exception e) when (e is IOException or SocketException)
        {
            ((IDisposable)_app).Dispose();
            string cause = e.InnerException is AddressInUseException ? "is in use" : $"cannot be opened ({e.GetBaseException().Message})";
            throw new BadInputException($"Port {port} {cause}. Choose another with --port, or give --port 0 for any that is free.", e);
        }
    }

    public string Address => $"{_app.Urls.Single()}/";

    public void Dispose()
    {
        // A request that still waits for the simulation will never be answered, so none is waited for.
        _app.StopAsync(new CancellationToken(canceled: true)).GetAwaiter().GetResult();
        ((IDisposable)_app).Dispose();
    }

    /// <summary>
    /// Any web page can make a browser send requests to 127.0.0.1. Such a request names that page as its Origin or, if the
    /// page's name was made to resolve to this computer, as its Host. Any port is allowed, since ssh may forward another.
    /// </summary>
    private static bool IsFromOwnPage(HttpRequest request) =>
        request.Host.Host.ToLowerInvariant() is "127.0.0.1" or "localhost" or "[::1]"
        && request.Headers.Origin.All(origin => string.Equals(origin, $"http://{request.Host.Value}", StringComparison.OrdinalIgnoreCase));

    private static Task RefuseAsync(HttpResponse response, int status, string reason)
    {
        (response.StatusCode, response.ContentType) = (status, "text/plain; charset=utf-8");
        return response.WriteAsync(reason);
    }

    private async Task AnswerAsync(HttpContext http)
    {
        var (request, response) = (http.Request, http.Response);
        response.Headers.ContentSecurityPolicy = OwnFilesOnly;
        response.Headers.XContentTypeOptions = "nosniff";
        response.Headers.CacheControl = "no-store";
        response.Headers["Cross-Origin-Resource-Policy"] = "same-origin";
        if (!IsFromOwnPage(request))
        {
            await RefuseAsync(response, StatusCodes.Status403Forbidden, "This server answers only its own page, at 127.0.0.1 or localhost.");
            return;
        }

        switch (request.Method, request.Path.Value)
        {
            case ("GET" or "HEAD", { } path) when Files.TryGetValue(path, out var file):
                response.ContentType = file.Type;
                await using (var content = typeof(LiveServer).Assembly.GetManifestResourceStream($"Page/{file.Name}")!)
                {
                    await content.CopyToAsync(response.Body);
                }

                break;
            case ("GET", "/state"):
                var state = (await _session.LatestAsync(http.RequestAborted)).State;
                long seen = request.Query["run"] == state.Run && long.TryParse(request.Query["after"], out long id) ? id : 0;
                await response.WriteAsJsonAsync(state with { Lines = [.. state.Lines.Where(line => line.Id > seen)] }, Json);
                break;
            case ("GET", "/screen.png"):
                response.ContentType = "image/png";
                await response.Body.WriteAsync((await _session.LatestAsync(http.RequestAborted)).ScreenPng.Value);
                break;
            case ("POST", "/do"):
                await DoAsync(http);
                break;
            default:
                await RefuseAsync(response, StatusCodes.Status404NotFound, "There is nothing here. The page is at /.");
                break;
        }
    }

    private async Task DoAsync(HttpContext http)
    {
        LiveRequest? request;
        try
        {
            request = http.Request.HasJsonContentType() ? await JsonSerializer.DeserializeAsync<LiveRequest>(http.Request.Body, Json) : null;
        }
        catch (JsonException)
        {
            request = null;
        }

        if ((request is null ? "The request must be a JSON object." : await _session.AskAsync(request, http.RequestAborted)) is { } refusal)
        {
            await RefuseAsync(http.Response, StatusCodes.Status400BadRequest, refusal);
            return;
        }

        http.Response.StatusCode = StatusCodes.Status204NoContent;
    }

    /// <summary>Takes the place of the host's own handling of Ctrl+C, which <c>sim</c> does itself.</summary>
    private sealed class NoLifetime : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
