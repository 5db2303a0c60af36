package dev.hypha.core.storage;

import dev.hypha.core.storage.adjacency.NeighbourLists;
import dev.hypha.core.storage.io.BlockReferences;
import dev.hypha.core.storage.io.BlockSink;
import dev.hypha.core.storage.io.ByteReader;
import dev.hypha.core.storage.io.ByteWriter;
import dev.hypha.core.storage.layer.Edit;
import dev.hypha.core.storage.layer.IdSet;
import dev.hypha.core.storage.layer.Names;
import java.util.List;
import java.util.Map;

/**
 * How the relationships of one type connect nodes. The methods that take an {@link Edit} need links that {@link
 * #editable} returned for it.
 *
 * <pre>
 * selfLoops  varying
 * then for the start nodes and for the end nodes:
 *   lists    {@link NeighbourLists}
 *   labels   varying count, then for each a string and the varying number of relationships with such a node
 * </pre>
 */
final class Links {
    NeighbourLists outgoing;
    NeighbourLists incoming;
    long selfLoops;

    private final Edit owner;
    private Names<Long> startLabels = Names.empty();
    private Names<Long> endLabels = Names.empty();

    Links(int shift) {
        this(Edit.NONE, NeighbourLists.empty(shift), NeighbourLists.empty(shift));
    }

    private Links(Edit owner, NeighbourLists outgoing, NeighbourLists incoming) {
        this.owner = owner;
        this.outgoing = outgoing;
        this.incoming = incoming;
    }

    Links editable(Edit edit) {
        if (owner == edit) {
            return this;
        }
        Links copy = new Links(edit, outgoing, incoming);
        copy.selfLoops = selfLoops;
        copy.startLabels = startLabels;
        copy.endLabels = endLabels;
        return copy;
    }

    long countEndpoints(boolean start, String label) {
        return (start ? startLabels : endLabels).getOrDefault(label, 0L);
    }

    void addEndpoints(Edit edit, boolean start, String label, long change) {
        if (start) {
            startLabels = startLabels.put(edit, label, countEndpoints(true, label) + change);
        } else {
            endLabels = endLabels.put(edit, label, countEndpoints(false, label) + change);
        }
    }

    Links compact(IdSet relationships, BlockSink sink) {
        Links compacted = editable(new Edit());
        compacted.outgoing = outgoing.compact(relationships, sink);
        compacted.incoming = incoming.compact(relationships, sink);
        return compacted;
    }

    void write(ByteWriter out, BlockReferences blocks) {
        out.putVarying(selfLoops);
        outgoing.write(out, blocks);
        writeCounts(out, startLabels);
        incoming.write(out, blocks);
        writeCounts(out, endLabels);
    }

    private static void writeCounts(ByteWriter out, Names<Long> counts) {
        List<Map.Entry<String, Long>> present =
                counts.entries().stream().filter(count -> count.getValue() > 0).toList();
        out.putVarying(present.size());
        for (Map.Entry<String, Long> count : present) {
            out.putString(count.getKey());
            out.putVarying(count.getValue());
        }
    }

    static Links read(ByteReader in, BlockReferences blocks, int shift) {
        Links links = new Links(shift);
        links.selfLoops = in.getVarying();
        links.outgoing = NeighbourLists.read(in, blocks, shift);
        links.startLabels = readCounts(in);
        links.incoming = NeighbourLists.read(in, blocks, shift);
        links.endLabels = readCounts(in);
        return links;
    }

    private static Names<Long> readCounts(ByteReader in) {
        Edit edit = new Edit();
        Names<Long> counts = Names.empty();
        for (int count = in.getCount(); count > 0; count--) {
            counts = counts.put(edit, in.getString(), in.getVarying());
        }
        return counts;
    }
}
