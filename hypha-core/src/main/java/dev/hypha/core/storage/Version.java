package dev.hypha.core.storage;

import dev.hypha.core.graph.Graph;
import dev.hypha.core.storage.column.Property;
import dev.hypha.core.storage.index.Index;
import dev.hypha.core.storage.io.BlockReferences;
import dev.hypha.core.storage.io.BlockSink;
import dev.hypha.core.storage.io.ByteReader;
import dev.hypha.core.storage.io.ByteWriter;
import dev.hypha.core.storage.io.MappedFiles;
import dev.hypha.core.storage.layer.Edit;
import dev.hypha.core.storage.layer.IdSet;
import dev.hypha.core.storage.layer.Names;
import dev.hypha.core.storage.layer.Patch;
import dev.hypha.core.storage.search.SearchIndex;
import dev.hypha.cypher.schema.Schema;
import dev.hypha.cypher.value.Entity;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * Everything about one version of a graph. Only the holder of the {@link Edit} that made it may assign to its fields.
 *
 * <pre>
 * shift          byte; the group size is 2 to this power
 * nodes          {@link Table}
 * relationships  {@link Table}
 * starts, ends   a {@link Property} each, of node ids
 * links          varying count, then a string type and {@link Links} for each
 * schema         as {@link SchemaCodec} writes it
 * indexes        an {@link Index} for each of the schema's
 * search         a {@link SearchIndex} for each of the schema's
 * </pre>
 */
final class Version {
    final int shift;
    final DistinctEstimates estimates;
    Table nodes;
    Table relationships;
    Property starts;
    Property ends;
    Names<Links> links = Names.empty();

    /** The types of the relationships that were deleted since the checkpoint. */
    Patch<String> formerTypes = Patch.empty();

    Schema schema = Schema.EMPTY;
    Index[] indexes = {};
    SearchIndex[] searchIndexes = {};

    /** Those of the checkpoint that it comes from. */
    MappedFiles files = MappedFiles.NONE;

    private final Edit owner;

    Version(int shift) {
        owner = Edit.NONE;
        this.shift = shift;
        estimates = new DistinctEstimates();
        nodes = new Table(shift);
        relationships = new Table(shift);
        starts = Property.empty(shift);
        ends = starts;
    }

    private Version(Edit owner, Version original) {
        this.owner = owner;
        shift = original.shift;
        estimates = original.estimates;
        nodes = original.nodes;
        relationships = original.relationships;
        starts = original.starts;
        ends = original.ends;
        links = original.links;
        formerTypes = original.formerTypes;
        schema = original.schema;
        files = original.files;
        indexes = original.indexes.clone();
        searchIndexes = original.searchIndexes.clone();
    }

    Version editable(Edit edit) {
        return owner == edit ? this : new Version(edit, this);
    }

    int groupSize() {
        return 1 << shift;
    }

    Table table(Entity entity) {
        return entity == Entity.NODE ? nodes : relationships;
    }

    Table editTable(Edit edit, Entity entity) {
        if (entity == Entity.NODE) {
            nodes = nodes.editable(edit);
        } else {
            relationships = relationships.editable(edit);
        }
        return table(entity);
    }

    Links editLinks(Edit edit, String type) {
        Links known = links.get(type);
        Links edited = (known == null ? new Links(shift) : known).editable(edit);
        if (edited != known) {
            links = links.put(edit, type, edited);
        }
        return edited;
    }

    /** The same graph with every change folded into blocks. */
    Version compact(BlockSink sink) {
        Edit edit = new Edit();
        Version compacted = new Version(shift);
        compacted.nodes = nodes.compact(sink);
        compacted.relationships = relationships.compact(sink);
        IdSet alive = compacted.relationships.alive;
        compacted.starts = starts.compact(alive, sink);
        compacted.ends = ends.compact(alive, sink);
        for (String type : compacted.relationships.labels.names()) {
            compacted.links = compacted.links.put(
                    edit, type, Objects.requireNonNull(links.get(type)).compact(alive, sink));
        }
        compacted.schema = schema;
        compacted.indexes = new Index[indexes.length];
        Arrays.setAll(compacted.indexes, i -> indexes[i].compact(groupSize(), sink));
        compacted.searchIndexes = compactSearchIndexes(sink);
        return compacted;
    }

    SearchIndex[] compactSearchIndexes(BlockSink sink) {
        Graph graph = new Snapshot(this);
        return Stream.of(searchIndexes).map(index -> index.compact(graph, sink)).toArray(SearchIndex[]::new);
    }

    /** Writes a version that has no changes outside its blocks. */
    void write(ByteWriter out, BlockReferences blocks) {
        out.putByte(shift);
        nodes.write(out, blocks);
        relationships.write(out, blocks);
        starts.write(out, blocks);
        ends.write(out, blocks);
        out.putVarying(links.names().size());
        for (Map.Entry<String, Links> type : links.entries()) {
            out.putString(type.getKey());
            type.getValue().write(out, blocks);
        }
        SchemaCodec.write(out, schema);
        for (Index index : indexes) {
            index.write(out, blocks);
        }
        for (SearchIndex index : searchIndexes) {
            index.write(out, blocks);
        }
    }

    static Version read(ByteReader in, BlockReferences blocks, int format) {
        int shift = in.getByte();
        Edit edit = new Edit();
        Version version = new Version(shift);
        version.nodes = Table.read(in, blocks, shift, format);
        version.relationships = Table.read(in, blocks, shift, format);
        version.starts = Property.read(in, blocks, shift, format);
        version.ends = Property.read(in, blocks, shift, format);
        for (int count = in.getCount(); count > 0; count--) {
            version.links = version.links.put(edit, in.getString(), Links.read(in, blocks, shift));
        }
        version.schema = SchemaCodec.read(in, format);
        version.indexes = new Index[version.schema.indexes().size()];
        for (int i = 0; i < version.indexes.length; i++) {
            version.indexes[i] = Index.read(in, blocks, version.schema.indexes().get(i));
        }
        version.searchIndexes = new SearchIndex[version.schema.searchIndexes().size()];
        for (int i = 0; i < version.searchIndexes.length; i++) {
            version.searchIndexes[i] =
                    SearchIndex.read(in, blocks, version.schema.searchIndexes().get(i));
        }
        return version;
    }
}
