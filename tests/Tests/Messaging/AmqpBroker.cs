using System.Net;
using System.Net.Sockets;
using Amqp;
using Amqp.Framing;
using Amqp.Handler;
using Amqp.Listener;
using Amqp.Sasl;
using Amqp.Types;

namespace SurgSched.Tests.Messaging;

/// <summary>
/// Enough of Service Bus, on loopback, for the real client. It tests our side of the wire, not Azure's.
/// </summary>
internal sealed class AmqpBroker : ILinkProcessor, IRequestProcessor, IHandler, IDisposable
{
    private readonly ContainerHost host;

    public AmqpBroker(IEnumerable<string> queues)
    {
        Queues = queues.ToDictionary(name => name, _ => new AmqpQueue());
        var port = FreePort();
        ConnectionString =
            $"Endpoint=sb://127.0.0.1:{port};SharedAccessKeyName=test;SharedAccessKey=test;UseDevelopmentEmulator=true";
        host = new ContainerHost(new Address($"amqp://127.0.0.1:{port}"));
        host.Listeners[0].SASL.EnableMechanism(AnyoneWelcome.Name, new AnyoneWelcome());
        host.Listeners[0].HandlerFactory = _ => this;
        host.RegisterRequestProcessor("$cbs", this);
        host.RegisterLinkProcessor(this);
        host.Open();
    }

    public string ConnectionString { get; }

    public Dictionary<string, AmqpQueue> Queues { get; }

    int IRequestProcessor.Credit => 100;

    public void Dispose() => host.Close();

    void IRequestProcessor.Process(RequestContext requestContext) =>
        requestContext.Complete(
            new Message { ApplicationProperties = new ApplicationProperties { ["status-code"] = 202 } }
        );

    void ILinkProcessor.Process(AttachContext attachContext)
    {
        var (attach, link) = (attachContext.Attach, attachContext.Link);
        var address = attach.Role ? ((Source)attach.Source).Address : ((Target)attach.Target).Address;
        attach.MaxMessageSize = 256 * 1024;
        if (!Queues.TryGetValue(address.TrimStart('/'), out var queue))
        {
            attachContext.Complete(
                new Error(ErrorCode.NotFound) { Description = $"The messaging entity '{address}' could not be found." }
            );
        }
        else if (attach.Role)
        {
            attachContext.Complete(new SourceLinkEndpoint(queue, link), 0);
        }
        else
        {
            attachContext.Complete(new TargetLinkEndpoint(queue, link), queue.Credit);
        }
    }

    bool IHandler.CanHandle(EventId id) => id == EventId.SendDelivery;

    // The client reads a delivery's tag as its lock token.
    void IHandler.Handle(Event protocolEvent) => ((IDelivery)protocolEvent.Context).Tag = Guid.NewGuid().ToByteArray();

    private static int FreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }

    private sealed class AnyoneWelcome() : SaslProfile(Name)
    {
        public const string Name = "MSSBCBS";

        protected override ITransport UpgradeTransport(ITransport transport) => transport;

        protected override DescribedList GetStartCommand(string hostname) => new SaslInit { Mechanism = Name };

        protected override DescribedList OnCommand(DescribedList command) => new SaslOutcome { Code = SaslCode.Ok };
    }
}
