package io.sigdock.waveform.binary;

import io.sigdock.api.BadInputException;
import io.sigdock.api.spi.SignalFormat;
import io.sigdock.api.waveform.LoadOptions;
import io.sigdock.api.waveform.Signal;
import io.sigdock.waveform.dsp.Choice;
import io.sigdock.waveform.dsp.Sampled;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.osgi.service.component.annotations.Component;

/** A Rohde &amp; Schwarz analyzer's capture: a tar archive of an XML description and the samples. */
@Component
public final class IqTarFormat implements SignalFormat {
    private static final int MAX_MEBIBYTES = 16;
    private static final Set<String> FIELDS = Set.of(
            "Samples",
            "Clock",
            "Format",
            "DataType",
            "ScalingFactor",
            "NumberOfChannels",
            "DataFilename",
            "CenterFrequency");
    private static final Map<String, String> TYPES =
            Map.of("int8", "i8", "int16", "i16", "int32", "i32", "float32", "f32", "float64", "f64");

    @Override
    public String name() {
        return "iqtar";
    }

    @Override
    public List<String> extensions() {
        return List.of(".iq.tar");
    }

    @Override
    public Signal open(Path file, LoadOptions options) throws IOException {
        Map<String, Region> entries = Tar.entries(file);
        Region description = entries.entrySet().stream()
                .filter(entry -> entry.getKey().toLowerCase(Locale.ROOT).endsWith(".xml"))
                .map(Map.Entry::getValue)
                .findFirst()
                .orElseThrow(() -> lacks(file, "an XML description"));
        Map<String, String> fields = fields(description);
        String layout = fields.getOrDefault("Format", "complex");
        Datatype type = Datatype.parse(
                        (layout.equals("real") ? "r" : "c") + TYPES.get(fields.getOrDefault("DataType", "")))
                .orElseThrow(() -> lacks(file, "a known DataType"));
        Region data = Optional.ofNullable(entries.get(fields.getOrDefault("DataFilename", "")))
                .orElseThrow(() -> lacks(file, "the data file that its description names"));
        double channels = WvFormat.number(fields.get("NumberOfChannels")).orElse(1);
        double samples = WvFormat.number(fields.get("Samples")).orElseThrow(() -> lacks(file, "a number of Samples"));
        if (channels < 1) {
            throw lacks(file, "a channel");
        }
        Sampled signal = Choice.among(
                data.first(
                                (long) (samples * channels * type.sampleBytes()),
                                "its " + fields.get("Samples") + " samples")
                        .interleaved(type, (long) channels),
                file,
                options);
        return (layout.equals("polar") ? signal.fromPolar() : signal)
                .times(WvFormat.number(fields.get("ScalingFactor")).orElse(1))
                .at(WvFormat.number(fields.get("Clock")), WvFormat.number(fields.get("CenterFrequency")));
    }

    private static Map<String, String> fields(Region description) throws IOException {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        Map<String, String> fields = new HashMap<>();
        try {
            for (XMLStreamReader xml = factory.createXMLStreamReader(new StringReader(description.text(MAX_MEBIBYTES)));
                    xml.hasNext(); ) {
                if (xml.next() == XMLStreamReader.START_ELEMENT
                        && FIELDS.contains(xml.getLocalName())
                        && !fields.containsKey(xml.getLocalName())) {
                    fields.put(xml.getLocalName(), xml.getElementText().strip());
                }
            }
        } catch (XMLStreamException e) {
            throw lacks(description.file(), "a description that is well-formed XML");
        }
        return fields;
    }

    private static BadInputException lacks(Path file, String what) {
        return new BadInputException(file + " should hold " + what + ", but does not. Save or copy it again.");
    }
}
