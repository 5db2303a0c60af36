package dev.hypha.server.http;

import dev.hypha.server.net.Services;
import dev.hypha.server.session.Status;
import dev.hypha.server.watch.Client;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.util.NetUtil;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Keeps out strangers, and the pages of other sites that a user's browser has open. */
final class Guard {
    private static final Pattern AUTHORITY = Pattern.compile("(\\[[0-9a-f:.]+]|[a-z0-9._-]+)(:\\d{1,5})?");

    private final Services services;
    private final Set<String> names;

    Guard(Services services) {
        this.services = services;
        this.names = Stream.concat(Stream.of("localhost"), services.options().hostNames.stream())
                .map(name -> name.toLowerCase(Locale.ROOT))
                .collect(Collectors.toSet());
    }

    /**
     * Another site can point its own name at this server, which Host shows, or have its page call this server's name,
     * which Origin shows. An address cannot be pointed anywhere, so any will do as a Host.
     *
     * @return the host's name, without its port
     */
    String requireOwnSite(Exchange exchange) {
        String host = exchange.header(HttpHeaderNames.HOST).toLowerCase(Locale.ROOT);
        Matcher parts = AUTHORITY.matcher(host);
        if (!parts.matches() || !(names.contains(parts.group(1)) || isAddress(parts.group(1)))) {
            throw Status.FORBIDDEN.failure(
                    "This server does not answer to the name '" + host + "'. Start it with --allow-host");
        }
        String origin = exchange.header(HttpHeaderNames.ORIGIN).toLowerCase(Locale.ROOT);
        if (!origin.isEmpty() && !origin.equals("http://" + host) && !origin.equals("https://" + host)) {
            throw Status.FORBIDDEN.failure("A page from " + origin + " may not call this server");
        }
        return parts.group(1);
    }

    private static boolean isAddress(String host) {
        return NetUtil.isValidIpV4Address(host) || NetUtil.isValidIpV6Address(host);
    }

    void requireLogin(Exchange exchange) {
        requireLogin(exchange.header(HttpHeaderNames.AUTHORIZATION), exchange.client);
    }

    void requireLogin(String authorization, Client client) {
        String[] credentials = credentials(authorization);
        boolean given = credentials.length == 2;
        services.logins()
                .check(
                        given ? credentials[0] : null,
                        given ? credentials[1] : null,
                        client.address().getAddress());
    }

    private static String[] credentials(String header) {
        String scheme = "Basic ";
        try {
            return header.regionMatches(true, 0, scheme, 0, scheme.length())
                    ? new String(
                                    Base64.getDecoder()
                                            .decode(header.substring(scheme.length())
                                                    .strip()),
                                    StandardCharsets.UTF_8)
                            .split(":", 2)
                    : new String[0];
        } catch (IllegalArgumentException _) {
            return new String[0];
        }
    }
}
