package io.sigdock.support;

import io.sigdock.api.BadInputException;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Enum constants as people type them: in lower case, with hyphens, and cut short where that is clear. */
public final class EnumParser {
    private EnumParser() {}

    public static String word(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public static <E extends Enum<E>> E parse(Class<E> type, String text) {
        String typed = text.strip().toLowerCase(Locale.ROOT).replace('_', '-');
        List<E> found = Stream.of(type.getEnumConstants())
                .filter(each -> word(each).startsWith(typed))
                .toList();
        if (found.size() != 1) {
            throw new BadInputException(MessageText.excerpt(text) + " is not one of "
                    + Stream.of(type.getEnumConstants()).map(EnumParser::word).collect(Collectors.joining(", ")) + ".");
        }
        return found.get(0);
    }

    public static boolean isOn(String text) {
        return switch (text.strip().toLowerCase(Locale.ROOT)) {
            case "on", "1", "true" -> true;
            case "off", "0", "false" -> false;
            default -> throw new BadInputException(MessageText.excerpt(text) + " is not a state. Write on or off.");
        };
    }
}
