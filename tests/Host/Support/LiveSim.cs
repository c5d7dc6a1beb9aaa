using System.Diagnostics;
using System.Net.Http.Json;
using System.Text.Json;

namespace NanoPanel.HostTests.Support;

/// <summary>A <c>sim --live</c> of the test's own, on a free port of the loopback interface.</summary>
internal sealed class LiveSim : IDisposable
{
    private readonly ScratchFolder _scratch = new();

    public LiveSim(params string[] options)
    {
        Process = CliProcess.Start(["sim", "--live", "--port", "0", "--out", Folder, .. options]);
        Address = new Uri(Process.ReadLine().Split(' ')[^1]);
        Client = new HttpClient(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = Address };
    }

    public CliProcess Process { get; }

    public Uri Address { get; }

    public HttpClient Client { get; }

    public string Folder => _scratch["out"];

    public static LiveSim OfProgram(string main, params string[] options)
    {
        using var program = UserProgram.Of(main);
        return new LiveSim(["--app", program.Path, .. options]);
    }

    public Task<JsonElement> StateAsync() => Client.GetFromJsonAsync<JsonElement>("state");

    public async Task<JsonElement> WaitForAsync(Func<JsonElement, bool> condition)
    {
        for (var waited = Stopwatch.StartNew(); ; await Task.Delay(20))
        {
            var state = await StateAsync();
            if (condition(state))
            {
                return state;
            }

            Assert.True(waited.Elapsed < CliProcess.Patience, $"The state stayed {state}");
        }
    }

    public void Dispose()
    {
        Client.Dispose();
        Process.Dispose();
        _scratch.Dispose();
    }
}
