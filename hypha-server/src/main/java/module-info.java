import org.jspecify.annotations.NullMarked;

/** Bolt, HTTP and the web console. It is reached through {@code hypha serve}, and has no API of its own. */
@NullMarked
module dev.hypha.server {
    requires transitive dev.hypha.core;
    requires com.fasterxml.jackson.core;
    requires io.netty.buffer;
    requires io.netty.codec;
    requires io.netty.codec.http;
    requires io.netty.common;
    requires io.netty.handler;
    requires io.netty.transport;
    requires java.net.http;

    exports dev.hypha.server to
            dev.hypha.cli;
    exports dev.hypha.server.options to
            dev.hypha.cli;
}
