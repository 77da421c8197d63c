package io.sigdock.waveform.hdf5;

import io.jhdf.HdfFile;
import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import io.jhdf.api.dataset.ChunkedDataset;
import io.jhdf.api.dataset.ContiguousDataset;
import io.jhdf.dataset.CompactDataset;
import io.jhdf.object.datatype.Reference;
import io.sigdock.api.BadInputException;
import io.sigdock.api.spi.Hdf5Files;
import io.sigdock.support.MessageText;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.LongStream;

/** Walks through groups, and through MATLAB's structures and cells. It follows no link, so it opens no other file. */
final class ArrayFinder {
    private static final int MAX_NODES = 10_000;
    private static final int MAX_DEPTH = 8;
    private static final int MAX_ELEMENTS = 256;
    private static final int MAX_NESTED = 2000;
    private static final Pattern NUMERIC_CLASS = Pattern.compile("|double|single|u?int\\d+");

    private final Path file;
    private final HdfFile hdf;
    private final List<Hdf5Files.Array> found = new ArrayList<>();
    private int nodes;
    private int nestedNodes;

    private record Place(String name, int depth, boolean nested) {
        Place field(String field) {
            return new Place(name.isEmpty() ? field : name + "." + field, depth + 1, nested);
        }
    }

    ArrayFinder(Path file, HdfFile hdf) {
        this.file = file;
        this.hdf = hdf;
    }

    List<Hdf5Files.Array> find() {
        node(hdf, new Place("", 0, false));
        return found;
    }

    private void node(Node node, Place place) {
        if (++nodes > MAX_NODES) {
            throw new BadInputException(file + " has more than the limit of " + MessageText.count(MAX_NODES)
                    + " variables. Save the signal alone.");
        }
        nestedNodes += place.nested() ? 1 : 0;
        if (node.isLink() || place.depth() > MAX_DEPTH + 1) {
            leaveOut(place, node.isLink() ? "a link" : "nested too deeply");
            return;
        }
        Map<String, Attribute> attributes = node.getAttributes();
        String matlabClass = attributes.containsKey("MATLAB_class")
                ? String.valueOf(attributes.get("MATLAB_class").getData())
                : "";
        if (attributes.containsKey("MATLAB_empty") || matlabClass.matches("char|string|function_handle")) {
            return;
        }
        if (attributes.containsKey("MATLAB_sparse") || attributes.containsKey("MATLAB_object_decode")) {
            leaveOut(place, attributes.containsKey("MATLAB_sparse") ? "a sparse matrix" : "an object");
            return;
        }
        attributes.forEach((name, attribute) -> attribute(attribute, place.field(name)));
        if (node instanceof Group group) {
            // MATLAB keeps the contents of cells and objects in groups whose names begin with #.
            group.getChildren().entrySet().stream()
                    .filter(child -> !child.getKey().startsWith("#"))
                    .forEach(child -> node(child.getValue(), place.field(child.getKey())));
        } else if (node instanceof Dataset dataset && dataset.getSize() != 0) {
            dataset(dataset, matlabClass, place);
        }
    }

    private void leaveOut(Place place, String reason) {
        found.add(Hdf5Array.unreadable(place.name(), reason));
    }

    private void attribute(Attribute attribute, Place place) {
        Optional<String> type = ElementTypes.notation(attribute.getDataType());
        if (type.isPresent() && attribute.getSize() == 1 && !attribute.getName().matches("(MATLAB_|H5|Python\\.).*")) {
            ByteBuffer value = attribute.getBuffer().duplicate().rewind();
            found.add(new Hdf5Array(
                    place.name(),
                    Optional.empty(),
                    place.nested(),
                    type.get(),
                    List.of(),
                    false,
                    Hdf5Array.held(value)));
        }
    }

    private void dataset(Dataset dataset, String matlabClass, Place place) {
        Optional<String> type = ElementTypes.notation(dataset.getDataType());
        if (dataset.getDataType() instanceof Reference) {
            elements(dataset, matlabClass.equals("cell"), place);
        } else if (type.isPresent() && NUMERIC_CLASS.matcher(matlabClass).matches()) {
            found.add(numbers(dataset, type.get(), place));
        } else if (dataset.getSize() > 1) {
            leaveOut(place, matlabClass.equals("logical") ? "logical" : "not plain numbers");
        }
    }

    /** The elements of a cell array, or one field of each element of an array of structures. */
    private void elements(Dataset references, boolean cell, Place place) {
        if (references.getSize() > MAX_ELEMENTS || nestedNodes > MAX_NESTED) {
            leaveOut(place, "too many elements");
            return;
        }
        long[] addresses = (long[]) references.getDataFlat();
        int dot = place.name().lastIndexOf('.');
        for (int n = 0; n < addresses.length; n++) {
            String name = cell || dot < 0
                    ? place.name() + "{" + (n + 1) + "}"
                    : place.name().substring(0, dot) + "(" + (n + 1) + ")"
                            + place.name().substring(dot);
            node(hdf.getNodeByAddress(addresses[n]), new Place(name, place.depth() + 1, true));
        }
    }

    private Hdf5Array numbers(Dataset dataset, String type, Place place) {
        List<Long> shape = LongStream.of(dataset.getDimensionsAsLong()).boxed().toList();
        if (shape.stream().anyMatch(side -> side < 1 || side > Integer.MAX_VALUE)) {
            return Hdf5Array.unreadable(place.name(), "over two billion values a side");
        }
        Hdf5Array.Bytes bytes;
        if (dataset instanceof ChunkedDataset chunked) {
            ChunkLayout layout = ChunkLayout.of(chunked);
            if (layout.objection().isPresent()) {
                return Hdf5Array.unreadable(place.name(), layout.objection().get());
            }
            Path path = file;
            bytes = offset -> new ChunkedStream(path, layout, offset);
        } else if (dataset instanceof ContiguousDataset contiguous && !contiguous.isEmpty()) {
            bytes = inFile(file, hdf.getUserBlockSize() + contiguous.getDataAddress());
        } else if (dataset instanceof CompactDataset compact) {
            bytes = Hdf5Array.held(compact.getDataBuffer().duplicate().rewind());
        } else {
            return Hdf5Array.unreadable(place.name(), "its values are not in this file");
        }
        return new Hdf5Array(
                place.name(), Optional.empty(), place.nested(), type, shape, dataset instanceof ChunkedDataset, bytes);
    }

    private static Hdf5Array.Bytes inFile(Path file, long start) {
        return offset -> {
            if (start < 0 || start + offset < 0 || start + offset > Files.size(file)) {
                throw Hdf5File.damaged(file, null);
            }
            return Channels.newInputStream(Files.newByteChannel(file).position(start + offset));
        };
    }
}
