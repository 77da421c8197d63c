package io.sigdock.launcher;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParserFactory;
import org.osgi.framework.Filter;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.InvalidSyntaxException;
import org.xml.sax.Attributes;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/** The target filters and service properties in a jar's Declarative Services XML. bnd leaves both out of the capabilities. */
final class ComponentDescriptions {
    private record Reference(String name, String type, String target) {}

    private record Component(List<String> services, Map<String, Object> properties, List<Reference> mandatory) {}

    private final List<Component> components = new ArrayList<>();

    private ComponentDescriptions() {}

    static ComponentDescriptions read(Path jar) {
        ComponentDescriptions descriptions = new ComponentDescriptions();
        try (ZipFile zip = new ZipFile(jar.toFile())) {
            SAXParserFactory parsers = SAXParserFactory.newDefaultInstance();
            parsers.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
            for (ZipEntry entry : Collections.list(zip.entries())) {
                if (entry.getName().startsWith("OSGI-INF/") && entry.getName().endsWith(".xml")) {
                    try (InputStream xml = zip.getInputStream(entry)) {
                        parsers.newSAXParser().parse(xml, descriptions.new Handler());
                    }
                }
            }
        } catch (IOException | SAXException | ParserConfigurationException | NumberFormatException ignored) {
            // The component runtime reports a broken description when the bundle starts.
        }
        return descriptions;
    }

    /** The filter of each mandatory reference to a service type. An empty filter matches every provider. */
    List<String> targets(String type) {
        List<String> targets = new ArrayList<>();
        for (Component component : components) {
            for (Reference reference : component.mandatory()) {
                if (reference.type().equals(type)) {
                    Object overridden = component.properties().get(reference.name() + ".target");
                    targets.add(
                            overridden instanceof List<?> one && one.size() == 1
                                    ? one.get(0).toString()
                                    : reference.target());
                }
            }
        }
        return targets.isEmpty() ? List.of("") : targets;
    }

    /** Also true if the bundle registers the service by code, because its properties are not known then. */
    boolean mayMatch(String type, String target) {
        List<Component> providers = components.stream()
                .filter(each -> each.services().contains(type))
                .toList();
        if (target.isEmpty() || providers.isEmpty()) {
            return true;
        }
        try {
            Filter filter = FrameworkUtil.createFilter(target);
            return providers.stream().anyMatch(each -> filter.matches(each.properties()));
        } catch (InvalidSyntaxException e) {
            return false;
        }
    }

    private final class Handler extends DefaultHandler {
        private final StringBuilder body = new StringBuilder();
        private Component component = newComponent();
        private String propertyName = "";
        private String propertyType = "";

        private static Component newComponent() {
            return new Component(new ArrayList<>(), new HashMap<>(), new ArrayList<>());
        }

        private static String text(Attributes attributes, String name) {
            return Objects.requireNonNullElse(attributes.getValue(name), "");
        }

        @Override
        public void startElement(String uri, String localName, String element, Attributes attributes) {
            switch (element.substring(element.indexOf(':') + 1)) {
                case "component" -> {
                    component = newComponent();
                    component.properties().put("component.name", text(attributes, "name"));
                    components.add(component);
                }
                case "provide" -> component.services().add(text(attributes, "interface"));
                case "property" -> {
                    propertyName = text(attributes, "name");
                    propertyType = text(attributes, "type");
                    body.replace(0, body.length(), text(attributes, "value"));
                }
                case "reference" -> {
                    if (!text(attributes, "cardinality").startsWith("0")) {
                        component
                                .mandatory()
                                .add(new Reference(
                                        text(attributes, "name"),
                                        text(attributes, "interface"),
                                        text(attributes, "target")));
                    }
                }
                default -> {}
            }
        }

        @Override
        public void characters(char[] text, int start, int length) {
            body.append(text, start, length);
        }

        @Override
        public void endElement(String uri, String localName, String element) {
            if (element.equals("property")) {
                component
                        .properties()
                        .put(
                                propertyName,
                                body.toString()
                                        .lines()
                                        .map(String::strip)
                                        .filter(line -> !line.isEmpty())
                                        .map(this::typed)
                                        .toList());
            }
        }

        /** A filter compares numbers by value. */
        private Object typed(String value) {
            return switch (propertyType) {
                case "Long", "Integer", "Short", "Byte" -> Long.valueOf(value);
                case "Double", "Float" -> Double.valueOf(value);
                case "Boolean" -> Boolean.valueOf(value);
                default -> value;
            };
        }
    }
}
