package dev.hypha.server.http;

import dev.hypha.server.net.Deadline;
import dev.hypha.server.net.Inbox;
import dev.hypha.server.net.Intake;
import dev.hypha.server.net.Outlet;
import dev.hypha.server.net.Services;
import dev.hypha.server.session.Failure;
import dev.hypha.server.watch.Client;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.handler.codec.http.HttpContent;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpObject;
import io.netty.handler.codec.http.HttpRequest;
import io.netty.handler.codec.http.HttpServerCodec;
import io.netty.handler.codec.http.HttpServerExpectContinueHandler;
import io.netty.handler.codec.http.LastHttpContent;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/** Gathers a connection's requests, and has a worker answer each. A hang-up cancels the statement that is running. */
public final class HttpConnection extends SimpleChannelInboundHandler<HttpObject>
        implements Inbox.Handler<HttpRequest> {
    private final Channel channel;
    private final Client client;
    private final Intake intake;
    private final Router router;
    private final Executor workers;
    private final Outlet outlet;
    private final Inbox<HttpRequest> inbox;
    private final Deadline deadline;
    private @Nullable HttpRequest head;
    private Intake.Body body;
    private volatile @Nullable Exchange current;

    private HttpConnection(Channel channel, Client client, Services services, Router router) {
        this.channel = channel;
        this.client = client;
        this.router = router;
        this.workers = services.workers();
        this.intake = services.intake();
        this.body = intake.new Body();
        this.inbox = new Inbox<>(channel, services.workers(), this);
        this.deadline = new Deadline(channel, services.options().requestLimit, inbox::isBusy);
        this.outlet = new Outlet(channel, services.options().requestLimit, () -> {
            Exchange exchange = current;
            return exchange != null && exchange.hasOpenTransaction();
        });
    }

    public static Inbox<?> install(Channel channel, Client client, Services services, Router router) {
        HttpConnection connection = new HttpConnection(channel, client, services, router);
        channel.pipeline().addLast(new HttpServerCodec(), new HttpServerExpectContinueHandler(), connection);
        connection.deadline.start();
        return connection.inbox;
    }

    @Override
    protected void channelRead0(ChannelHandlerContext context, HttpObject part) {
        if (part instanceof HttpRequest request) {
            head = request;
        }
        if (head == null) {
            return;
        } else if (part instanceof HttpContent content) {
            boolean wasSmall = body.offered() <= Intake.SMALL;
            body.append(content.content(), content.content().readableBytes());
            if (wasSmall && body.offered() > Intake.SMALL) {
                dropIfStranger(head.headers().get(HttpHeaderNames.AUTHORIZATION, ""), body);
            }
        }
        if (part instanceof LastHttpContent || part.decoderResult().isFailure()) {
            head.setDecoderResult(part.decoderResult().isFailure() ? part.decoderResult() : head.decoderResult());
            inbox.add(head, body);
            inbox.dispatch();
            head = null;
            body = intake.new Body();
        }
    }

    /**
     * Checks the login while a large body is still arriving, or strangers could take all the room that there is for large
     * requests. The check may be slow, and so is for a worker.
     */
    private void dropIfStranger(String authorization, Intake.Body large) {
        workers.execute(() -> {
            try {
                router.guard.requireLogin(authorization, client);
            } catch (Failure refusal) {
                channel.eventLoop().execute(() -> {
                    if (body == large) {
                        large.refuse(refusal);
                    }
                });
            }
        });
    }

    @Override
    public void handle(HttpRequest request, Intake.Body content, boolean last) {
        Exchange exchange = new Exchange(request, content, client, channel, outlet);
        current = exchange;
        router.answer(exchange);
        current = null;
        if (!exchange.keepsAlive()) {
            outlet.close();
        } else if (channel.isOpen()) {
            channel.eventLoop().execute(() -> {
                deadline.stop();
                deadline.start();
            });
        }
    }

    @Override
    public void channelInactive(ChannelHandlerContext context) {
        body.release();
        inbox.close();
        Exchange exchange = current;
        if (exchange != null) {
            exchange.cancel();
        }
    }

    /** An explicit transaction belongs to no connection, and so there is nothing to end. */
    @Override
    public void closed() {}

    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
        var _ = context.close();
    }
}
