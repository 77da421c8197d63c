package io.sigdock.waveform.rs;

import static java.util.Objects.requireNonNull;

import io.sigdock.api.BadInputException;
import io.sigdock.api.spi.SignalFormat;
import io.sigdock.api.waveform.LoadOptions;
import io.sigdock.api.waveform.Signal;
import io.sigdock.support.MessageText;
import io.sigdock.waveform.archive.Archive;
import io.sigdock.waveform.binary.Datatype;
import io.sigdock.waveform.binary.HeaderNumber;
import io.sigdock.waveform.binary.Region;
import io.sigdock.waveform.dsp.ComposedSignal;
import io.sigdock.waveform.dsp.IqCombiner;
import io.sigdock.waveform.dsp.SignalSelector;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.ArrayList;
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
    private static final Set<String> FIELDS =
            Set.of("Samples", "Clock", "Format", "DataType", "ScalingFactor", "NumberOfChannels", "DataFilename");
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
        Map<String, Region> entries = Archive.entries(file, IqTarFormat::isDescription);
        List<String> descriptions =
                entries.keySet().stream().filter(IqTarFormat::isDescription).toList();
        if (descriptions.isEmpty()) {
            throw lacks(file, "an XML description");
        }
        List<String> carriers = new ArrayList<>();
        Map<String, String> fields = fields(requireNonNull(entries.get(descriptions.get(0))), carriers);
        String layout = fields.getOrDefault("Format", "complex");
        Datatype type = Datatype.parse(
                        (layout.equals("real") ? "r" : "c") + TYPES.get(fields.getOrDefault("DataType", "")))
                .orElseThrow(() -> lacks(file, "a known DataType"));
        Region data = Optional.ofNullable(entries.get(fields.getOrDefault("DataFilename", "")))
                .orElseThrow(() -> lacks(file, "the data file that its description names"));
        double channels = HeaderNumber.parse(fields.get("NumberOfChannels")).orElse(1);
        double samples =
                HeaderNumber.parse(fields.get("Samples")).orElseThrow(() -> lacks(file, "a number of Samples"));
        if (!List.of("complex", "real", "polar").contains(layout)) {
            throw lacks(file, "complex, real or polar as its Format");
        }
        if (channels < 1) {
            throw lacks(file, "a channel");
        }
        Region counted = data.first(
                (long) (samples * channels * type.sampleBytes()), "its " + fields.get("Samples") + " samples");
        Map<String, ComposedSignal> signals = counted.interleaved(type, (long) channels);
        ComposedSignal signal = SignalSelector.among(signals, file, options);
        int channel = List.copyOf(signals.values()).indexOf(signal);
        String carrier = carriers.isEmpty() ? null : carriers.get(carriers.size() == signals.size() ? channel : 0);
        signal = (layout.equals("polar") ? signal.fromPolar() : signal)
                .times(HeaderNumber.parse(fields.get("ScalingFactor")).orElse(1))
                .at(HeaderNumber.parse(fields.get("Clock")), HeaderNumber.parse(carrier));
        boolean paired = !type.complex() && !signal.notes().contains(IqCombiner.REAL);
        return withOmissions(paired ? signal.noting(IqCombiner.PAIRED) : signal, data, counted, descriptions);
    }

    private static ComposedSignal withOmissions(
            ComposedSignal whole, Region data, Region counted, List<String> descriptions) {
        ComposedSignal signal = counted.length() == data.length()
                ? whole
                : whole.warning("the last " + MessageText.bytes(data.length() - counted.length()) + " of the data in "
                        + data.file() + " are left out, because its description does not count them");
        return descriptions.size() == 1
                ? signal
                : signal.warning(data.file() + " has the descriptions " + SignalSelector.listed(descriptions)
                        + ". Only the first is read");
    }

    private static boolean isDescription(String name) {
        return name.toLowerCase(Locale.ROOT).endsWith(".xml");
    }

    /** Each channel has a carrier of its own, which goes into {@code carriers}. */
    private static Map<String, String> fields(Region description, List<String> carriers) throws IOException {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        Map<String, String> fields = new HashMap<>();
        try {
            for (XMLStreamReader xml = factory.createXMLStreamReader(new StringReader(description.text(MAX_MEBIBYTES)));
                    xml.hasNext(); ) {
                String name = xml.next() == XMLStreamReader.START_ELEMENT ? xml.getLocalName() : "";
                if (name.equals("CenterFrequency")) {
                    carriers.add(xml.getElementText());
                } else if (FIELDS.contains(name) && !fields.containsKey(name)) {
                    fields.put(name, xml.getElementText().strip());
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
