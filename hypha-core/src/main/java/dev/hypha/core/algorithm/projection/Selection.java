package dev.hypha.core.algorithm.projection;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The part of a graph that an algorithm sees.
 *
 * @param labels a node needs one of them; empty for every node
 * @param types empty for every type
 * @param weight the key of the relationships' weights, or null if each weighs 1
 */
public record Selection(
        List<String> labels, List<String> types, @Nullable String weight) {}
