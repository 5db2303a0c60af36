package dev.hypha.server.http;

import dev.hypha.Hypha;
import dev.hypha.server.net.Services;
import dev.hypha.server.session.Terms;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpMethod;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http.QueryStringDecoder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.function.IntSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Answers a request by its path. */
public final class Router {
    private static final Pattern QUERY = Pattern.compile("/db/([^/]+)/query/v2(/tx(?:/([^/]+)(/commit)?)?)?/?");

    private final Services services;
    private final IntSupplier boltPort;
    final Guard guard;
    private final QueryApi queries;

    public Router(Services services, IntSupplier boltPort) {
        this.services = services;
        this.boltPort = boltPort;
        this.guard = new Guard(services);
        this.queries = new QueryApi(services);
    }

    void answer(Exchange exchange) {
        try {
            route(exchange);
        } catch (RuntimeException | StackOverflowError | OutOfMemoryError e) {
            if (exchange.hasBegun()) {
                throw e;
            }
            Refusal refusal = Refusal.of(e);
            if (refusal.status.equals(HttpResponseStatus.UNAUTHORIZED)) {
                exchange.headers.set(HttpHeaderNames.WWW_AUTHENTICATE, "Basic realm=\"Hypha\", charset=\"UTF-8\"");
            }
            JsonValues.respond(exchange, refusal.status, Map.of("errors", JsonValues.errors(refusal.failure)));
        }
    }

    private void route(Exchange exchange) {
        Throwable unreadable = exchange.request.decoderResult().cause();
        if (unreadable != null) {
            throw new Refusal(
                    HttpResponseStatus.BAD_REQUEST, "This is not an HTTP request: " + unreadable.getMessage());
        }
        String host = guard.requireOwnSite(exchange);
        String path = new QueryStringDecoder(exchange.request.uri()).rawPath();
        Matcher query = QUERY.matcher(path);
        if (query.matches()) {
            guard.requireLogin(exchange);
            Terms.requireTarget(query.group(1), null);
            query(exchange, query);
            return;
        }
        allow(exchange, HttpMethod.GET, HttpMethod.HEAD);
        if (path.equals("/health")) {
            services.transactions().ping();
            JsonValues.respond(exchange, HttpResponseStatus.OK, Map.of("status", "ok"));
        } else if (path.equals("/metrics")) {
            guard.requireLogin(exchange);
            exchange.finish(
                    HttpResponseStatus.OK,
                    "text/plain; version=0.0.4; charset=utf-8",
                    services.metrics().text().getBytes(StandardCharsets.UTF_8));
        } else if (path.equals("/") && exchange.header(HttpHeaderNames.ACCEPT).contains(JsonValues.PLAIN)) {
            JsonValues.respond(exchange, HttpResponseStatus.OK, discovery(exchange, host));
        } else {
            ConsoleFiles.send(exchange, path);
        }
    }

    private void query(Exchange exchange, Matcher path) {
        String id = path.group(3);
        boolean commits = path.group(4) != null;
        if (id == null || commits) {
            allow(exchange, HttpMethod.POST);
        } else {
            allow(exchange, HttpMethod.POST, HttpMethod.DELETE);
        }
        if (id == null) {
            queries.begin(exchange, path.group(2) != null);
        } else if (exchange.request.method().equals(HttpMethod.DELETE)) {
            queries.rollBack(exchange, id);
        } else {
            queries.resume(exchange, id, commits);
        }
    }

    private static void allow(Exchange exchange, HttpMethod... methods) {
        if (!List.of(methods).contains(exchange.request.method())) {
            String names = Stream.of(methods).map(HttpMethod::name).collect(Collectors.joining(", "));
            exchange.headers.set(HttpHeaderNames.ALLOW, names);
            throw new Refusal(
                    HttpResponseStatus.METHOD_NOT_ALLOWED,
                    "This path takes only " + names + ". Statements go to POST /db/neo4j/query/v2");
        }
    }

    private Map<String, Object> discovery(Exchange exchange, String host) {
        boolean tls = services.options().tlsCertificate != null;
        String bolt = (tls ? "+s://" : "://") + host + ":" + boltPort.getAsInt();
        String site = (tls ? "https://" : "http://") + exchange.header(HttpHeaderNames.HOST);
        return Map.of(
                "bolt_direct",
                "bolt" + bolt,
                "bolt_routing",
                "neo4j" + bolt,
                "query",
                site + "/db/{databaseName}/query/v2",
                "neo4j_version",
                "5.26.0",
                "neo4j_edition",
                "community",
                "hypha_version",
                Hypha.version());
    }
}
