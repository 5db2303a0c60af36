package dev.hypha.server.http;

import dev.hypha.server.net.Intake;
import dev.hypha.server.net.Outlet;
import dev.hypha.server.session.ServedTransaction;
import dev.hypha.server.session.Status;
import dev.hypha.server.watch.Client;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.handler.codec.http.DefaultFullHttpResponse;
import io.netty.handler.codec.http.DefaultHttpContent;
import io.netty.handler.codec.http.DefaultHttpHeaders;
import io.netty.handler.codec.http.DefaultHttpResponse;
import io.netty.handler.codec.http.DefaultLastHttpContent;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpHeaders;
import io.netty.handler.codec.http.HttpRequest;
import io.netty.handler.codec.http.HttpResponse;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http.HttpUtil;
import io.netty.handler.codec.http.HttpVersion;
import org.jspecify.annotations.Nullable;

/** One request and its response. */
final class Exchange {
    /** The console loads and calls nothing but this server, and no text that it shows can run. */
    private static final String CONTENT_POLICY = "default-src 'none'; script-src 'self'; style-src 'self';"
            + " img-src 'self' data:; connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

    final HttpRequest request;
    final Intake.Body body;
    final Client client;

    /** Those of the response, until it has begun. */
    final HttpHeaders headers = new DefaultHttpHeaders()
            .set(HttpHeaderNames.CONTENT_SECURITY_POLICY, CONTENT_POLICY)
            .set(HttpHeaderNames.CACHE_CONTROL, "no-store")
            .set("x-content-type-options", "nosniff");

    private final Channel channel;
    private final Outlet outlet;
    private volatile @Nullable ServedTransaction transaction;
    private boolean begun;

    Exchange(HttpRequest request, Intake.Body body, Client client, Channel channel, Outlet outlet) {
        this.request = request;
        this.body = body;
        this.client = client;
        this.channel = channel;
        this.outlet = outlet;
    }

    /** Empty if the request has no such header. */
    String header(CharSequence name) {
        return request.headers().get(name, "");
    }

    /** Has a transaction stopped if the client hangs up before the response is complete. */
    void worksFor(ServedTransaction served) {
        transaction = served;
        if (!channel.isActive()) {
            cancel();
        }
    }

    boolean hasOpenTransaction() {
        ServedTransaction served = transaction;
        return served != null && !served.hasEnded();
    }

    void cancel() {
        ServedTransaction served = transaction;
        if (served != null) {
            served.stop(Status.TERMINATED.failure("The client closed its connection"));
        }
    }

    boolean keepsAlive() {
        return request.decoderResult().isSuccess() && isModern() && HttpUtil.isKeepAlive(request);
    }

    boolean hasBegun() {
        return begun;
    }

    /** Sends a part of the response. The status and the type count only with the first. */
    void stream(HttpResponseStatus status, String type, byte[] part) {
        if (!begun) {
            HttpResponse head = new DefaultHttpResponse(HttpVersion.HTTP_1_1, status);
            HttpUtil.setTransferEncodingChunked(head, isModern());
            begin(head, type);
        }
        outlet.send(new DefaultHttpContent(Unpooled.wrappedBuffer(part)));
    }

    /** Sends the last part, which may be the only one. */
    void finish(HttpResponseStatus status, String type, byte[] part) {
        transaction = null;
        if (begun) {
            outlet.send(new DefaultLastHttpContent(Unpooled.wrappedBuffer(part)));
        } else {
            HttpResponse whole =
                    new DefaultFullHttpResponse(HttpVersion.HTTP_1_1, status, Unpooled.wrappedBuffer(part));
            HttpUtil.setContentLength(whole, part.length);
            begin(whole, type);
        }
    }

    private void begin(HttpResponse response, String type) {
        begun = true;
        response.headers().add(headers).set(HttpHeaderNames.CONTENT_TYPE, type);
        HttpUtil.setKeepAlive(response, keepsAlive());
        outlet.send(response);
    }

    private boolean isModern() {
        return request.protocolVersion().equals(HttpVersion.HTTP_1_1);
    }
}
