package dev.hypha.server.bolt;

import dev.hypha.Hypha;
import dev.hypha.server.net.Inbox;
import dev.hypha.server.net.Intake;
import dev.hypha.server.net.Outlet;
import dev.hypha.server.net.Services;
import dev.hypha.server.session.Failure;
import dev.hypha.server.session.Fields;
import dev.hypha.server.session.Status;
import dev.hypha.server.session.Terms;
import dev.hypha.server.watch.Client;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.util.NetUtil;
import java.net.InetSocketAddress;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * Bolt's states. After a failure, and from the moment that a RESET arrives, every request is ignored until that RESET's
 * turn. A failure before the login, or bytes that are no message, end the connection.
 */
final class BoltConnection implements Inbox.Handler<Boolean> {
    /** Drivers refuse a server whose name does not begin so, and some read the version. */
    private static final String AGENT = "Neo4j/5.26.0 (Hypha " + Hypha.version() + ")";

    private static final int FULL_BUFFER = 1 << 15;

    private enum State {
        NEW,
        LOGGED_OUT,
        READY,
        FAILED,
        CLOSED
    }

    private final Channel channel;
    private final Client client;
    private final Services services;
    private final Outlet outlet;
    private final PackWriter writer = new PackWriter();
    private final Queries queries;

    /** The RESETs that have arrived and not yet had their turn. A hang-up counts as one for good. */
    private final AtomicInteger interruptions = new AtomicInteger();

    private volatile Version version = new Version(5, 0);
    private State state = State.NEW;
    private volatile boolean known;

    BoltConnection(Channel channel, Client client, Services services) {
        this.channel = channel;
        this.client = client;
        this.services = services;
        this.queries = new Queries(this, client, services.transactions());
        this.outlet = new Outlet(channel, services.options().requestLimit, () -> known && !queries.wasStopped());
    }

    void speak(Version chosen) {
        writer.elementIds = writer.utc = chosen.isModern();
        version = chosen;
    }

    Version version() {
        return version;
    }

    private boolean isLoggedIn() {
        return state == State.READY || state == State.FAILED;
    }

    /** Whether it has ever logged in. */
    boolean isKnown() {
        return known;
    }

    /** Called on Netty's thread, before the RESET is queued. */
    void interrupt() {
        interruptions.incrementAndGet();
        queries.cancel();
    }

    boolean isInterrupted() {
        return interruptions.get() > 0;
    }

    @Override
    public void handle(Boolean reset, Intake.Body body, boolean last) {
        if (reset) {
            interruptions.decrementAndGet();
        }
        try {
            if (state != State.CLOSED) {
                answer(reset, body);
            }
        } catch (RuntimeException | StackOverflowError | OutOfMemoryError e) {
            Failure failure = Failure.of(e);
            queries.rollBack();
            writer.message(PackWriter.FAILURE, Replies.failure(failure, version));
            state = isLoggedIn() && !failure.is(Status.INVALID_FORMAT) ? State.FAILED : State.CLOSED;
        }
        if (last || state == State.CLOSED || isFull()) {
            flush();
        }
        if (state == State.CLOSED) {
            outlet.close();
        }
    }

    private void answer(boolean reset, Intake.Body body) {
        boolean ignoring = isLoggedIn() && !reset && (state == State.FAILED || isInterrupted());
        if (ignoring && body.offered() > 2) {
            writer.message(PackWriter.IGNORED, null);
            return;
        }
        PackReader.Message message = new PackReader(body.bytes(), body.size(), body::use).message();
        if (message.request() == Request.GOODBYE) {
            state = State.CLOSED;
        } else if (ignoring) {
            writer.message(PackWriter.IGNORED, null);
        } else {
            writer.message(PackWriter.SUCCESS, perform(message.request(), message.fields()));
        }
    }

    private Map<String, Object> perform(Request request, List<@Nullable Object> fields) {
        boolean expected = switch (request) {
            case HELLO -> state == State.NEW;
            case LOGON -> state == State.LOGGED_OUT;
            case LOGOFF -> isLoggedIn() && version.hasLogon() && queries.isIdle();
            case ROUTE, BEGIN -> isLoggedIn() && queries.isIdle();
            default -> isLoggedIn();
        };
        if (!expected) {
            throw unexpected(request);
        }
        return switch (request) {
            case HELLO -> hello(map(fields, 0, request));
            case LOGON -> logIn(map(fields, 0, request));
            case LOGOFF -> enter(State.LOGGED_OUT);
            case RESET -> {
                queries.rollBack();
                yield enter(State.READY);
            }
            case ROUTE -> route(map(fields, 0, request), map(fields, 2, request));
            case BEGIN -> queries.begin(map(fields, 0, request));
            case RUN -> queries.run(fields.getFirst(), map(fields, 1, request), map(fields, 2, request));
            case PULL, DISCARD -> queries.pull(request, map(fields, 0, request));
            case COMMIT, ROLLBACK -> queries.end(request);
            case TELEMETRY, GOODBYE -> Map.of();
        };
    }

    static Failure unexpected(Request request) {
        return Status.INVALID_REQUEST.failure("The connection is in no state for a " + request + " message");
    }

    private static Fields map(List<@Nullable Object> fields, int index, Request request) {
        Object field = fields.get(index);
        return Fields.of(field == null ? Map.of() : field, request.name());
    }

    private Map<String, Object> hello(Fields hello) {
        Map<String, Object> reply = new HashMap<>(Map.of("server", AGENT, "connection_id", client.id()));
        if (!version.isModern() && hello.values().get("patch_bolt") instanceof List<?> asked && asked.contains("utc")) {
            writer.utc = true;
            reply.put("patch_bolt", List.of("utc"));
        }
        queries.warnByDefault(hello);
        reply.putAll(version.hasLogon() ? enter(State.LOGGED_OUT) : logIn(hello));
        return reply;
    }

    private Map<String, Object> logIn(Fields token) {
        boolean basic = "basic".equals(token.text("scheme"));
        services.logins()
                .check(
                        basic ? token.text("principal") : null,
                        token.text("credentials"),
                        client.address().getAddress());
        known = true;
        return enter(State.READY);
    }

    private Map<String, Object> enter(State next) {
        state = next;
        return Map.of();
    }

    /** The address that the client dialled is the one that works from where it is, whatever lies between. */
    private Map<String, Object> route(Fields context, Fields target) {
        Terms.requireTarget(target.text("db"), target.text("imp_user"));
        String dialled = context.text("address");
        return Replies.routingTable(
                dialled != null ? dialled : NetUtil.toSocketAddressString((InetSocketAddress) channel.localAddress()));
    }

    /** Returns whether there is room for another. */
    boolean record(List<@Nullable Object> values) {
        writer.message(PackWriter.RECORD, values);
        return !isFull();
    }

    private boolean isFull() {
        return writer.out.size() >= FULL_BUFFER;
    }

    void flush() {
        if (writer.out.size() > 0) {
            outlet.send(Unpooled.wrappedBuffer(writer.out.take()));
        }
    }

    @Override
    public void closed() {
        queries.rollBack();
    }
}
