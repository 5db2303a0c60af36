package dev.hypha.sql.translate;

import dev.hypha.cypher.bound.Link;
import dev.hypha.cypher.bound.Pattern;
import dev.hypha.cypher.bound.Symbol;
import dev.hypha.sql.dialect.Form;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Keeps the relationships of one pattern different from each other, which joins alone do not. */
final class Uniqueness {
    private final List<Link.Hop> allHops;

    /** What has been matched so far, each with the symbol of its relationship or trail. */
    private final Map<Link, Symbol> matched = new LinkedHashMap<>();

    Uniqueness(Pattern pattern) {
        this.allHops = pattern.links().stream().flatMap(Uniqueness::hops).toList();
    }

    private Uniqueness(Uniqueness outer) {
        this.allHops = outer.allHops;
        this.matched.putAll(outer.matched);
    }

    /** For one round of a repeat, whose own hops are not seen outside it. */
    Uniqueness forRound() {
        return new Uniqueness(this);
    }

    /** Whether no other hop of the pattern could match a relationship that this link does. */
    boolean isAlone(Link link) {
        return hops(link)
                .allMatch(hop -> allHops.stream().filter(hop::mayShareType).count() == 1);
    }

    /** Demands that a hop's relationship differs from all before it. */
    void add(Rows rows, Link.Hop hop, Element edge) {
        Context context = rows.context;
        Identity identity = Identity.of(context, edge);
        matched.forEach((link, symbol) -> {
            if (hops(link).anyMatch(hop::mayShareType)) {
                rows.select.where(
                        rows.get(symbol) instanceof Route trail
                                ? context.dialect.spell(
                                        Form.NOT_ON_TRAIL,
                                        context.casts.sql(trail.read(Part.Plain.TRAIL)),
                                        identity.id().sql())
                                : identity.differs(Identity.of(context, (Element) rows.get(symbol))));
            }
        });
        matched.put(hop, hop.relationship());
    }

    void add(Link.Repeat repeat) {
        matched.put(repeat, repeat.trail());
    }

    private static Stream<Link.Hop> hops(Link link) {
        return switch (link) {
            case Link.Hop hop -> Stream.of(hop);
            case Link.Repeat repeat -> repeat.body().links().stream().flatMap(Uniqueness::hops);
            case Link.Shortest shortest -> shortest.body().links().stream().flatMap(Uniqueness::hops);
        };
    }
}
