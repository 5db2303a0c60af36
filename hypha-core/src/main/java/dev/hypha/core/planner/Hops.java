package dev.hypha.core.planner;

import dev.hypha.cypher.bound.Link;
import dev.hypha.cypher.bound.Pattern;
import dev.hypha.cypher.bound.Symbol;
import java.util.List;

/** Turns hops around. */
final class Hops {
    private Hops() {}

    static Link.Hop reverse(Link.Hop hop) {
        return new Link.Hop(
                hop.to(), hop.relationship(), hop.from(), hop.direction().reverse(), hop.types());
    }

    /** The same hop, seen from one of its ends. */
    static Link.Hop from(Symbol node, Link.Hop hop) {
        return hop.from().equals(node) ? hop : reverse(hop);
    }

    static Link.Hop to(Symbol node, Link.Hop hop) {
        return hop.to().equals(node) ? hop : reverse(hop);
    }

    /** The hops of a link, at any depth, from left to right. */
    static List<Link.Hop> within(Link link) {
        return switch (link) {
            case Link.Hop hop -> List.of(hop);
            case Link.Repeat repeat -> within(repeat.body());
            case Link.Shortest shortest -> within(shortest.body());
        };
    }

    private static List<Link.Hop> within(Pattern pattern) {
        return pattern.links().stream().flatMap(link -> within(link).stream()).toList();
    }
}
