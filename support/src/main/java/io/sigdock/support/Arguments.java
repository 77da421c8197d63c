package io.sigdock.support;

import io.sigdock.api.BadInputException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.ListIterator;
import java.util.Optional;

/** Removes single options from a command line, and leaves the rest for another parser. */
public final class Arguments {
    private final List<String> words;

    public Arguments(List<String> words) {
        this.words = new ArrayList<>(words);
    }

    /** Takes {@code --name}, and tells whether it was there. */
    public boolean takeFlag(String name) {
        return options().removeIf(name::equals);
    }

    /** Takes {@code --name VALUE} or {@code --name=VALUE}. */
    public Optional<String> takeValue(String name) {
        List<String> options = options();
        List<String> values = new ArrayList<>();
        for (ListIterator<String> each = options.listIterator(); each.hasNext(); ) {
            String word = each.next();
            if (word.startsWith(name + "=")) {
                each.remove();
                values.add(word.substring(name.length() + 1));
            } else if (word.equals(name) && each.hasNext()) {
                each.remove();
                values.add(each.next());
                each.remove();
            } else if (word.equals(name)) {
                values.add("");
            }
        }
        if (values.size() > 1 || values.stream().anyMatch(value -> value.isEmpty() || value.startsWith("--"))) {
            throw new BadInputException(name + " needs exactly one value.");
        }
        return values.stream().findFirst();
    }

    public Optional<Path> takePath(String name) {
        try {
            return takeValue(name).map(Path::of);
        } catch (InvalidPathException e) {
            throw new BadInputException(name + " needs a path: " + e.getReason() + ".", e);
        }
    }

    public List<String> rest() {
        return List.copyOf(words);
    }

    private List<String> options() {
        int end = words.indexOf("--");
        return words.subList(0, end < 0 ? words.size() : end);
    }
}
