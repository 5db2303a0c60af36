package dev.hypha.server.watch;

import io.netty.util.NetUtil;
import java.net.InetSocketAddress;

/** The other end of a connection. {@code id} is such as {@code bolt-7}. */
public record Client(String protocol, String id, InetSocketAddress address) {
    public String addressText() {
        return NetUtil.toSocketAddressString(address);
    }
}
