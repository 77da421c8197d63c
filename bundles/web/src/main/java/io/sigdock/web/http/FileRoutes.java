package io.sigdock.web.http;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import io.sigdock.api.Dock;
import io.sigdock.api.files.AlcMode;
import io.sigdock.api.files.Directory;
import io.sigdock.api.files.FileStore;
import io.sigdock.api.files.Listing;
import io.sigdock.api.files.Plan;
import io.sigdock.api.files.PlayOptions;
import io.sigdock.api.files.Playback;
import io.sigdock.api.files.RemoteFile;
import io.sigdock.api.files.WaveformPlayer;
import io.sigdock.api.quantity.Durations;
import io.sigdock.api.quantity.Frequency;
import io.sigdock.api.waveform.Analysis;
import io.sigdock.api.waveform.LoadOptions;
import io.sigdock.api.waveform.Marker;
import io.sigdock.api.waveform.Scale;
import io.sigdock.api.waveform.Waveform;
import io.sigdock.api.waveform.Waveforms;
import io.sigdock.support.EnumParser;
import io.sigdock.web.lab.Json;
import io.sigdock.web.lab.Lab;
import io.sigdock.web.lab.PolledInstrument;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** The routes that move files and play signals. A caller names uploads and an instrument's files, and never a local path. */
record FileRoutes(Dock dock, Lab lab, Uploads uploads) {
    private static final String UPLOAD = "/api/uploads/{folder}/{filename}";
    private static final String FILE = ControlRoutes.INSTRUMENT + "/files/{file}";
    private static final Map<String, String> READING = Map.of(
            "rate",
            "The sample rate",
            "scale",
            "auto, none or a percentage",
            "format",
            "If the extension does not tell",
            "signal",
            "Which, of a file with several",
            "resample",
            "Convert to this rate",
            "marker",
            "Such as 1=0-99 or 2=bursts");

    List<Route> routes() {
        return List.of(
                Route.of(
                                "PUT " + UPLOAD,
                                "Upload a signal file. Files that belong together go into one folder",
                                call -> Json.of(
                                        "bytes",
                                        Files.size(uploads.receive(
                                                call.variable("folder"), call.variable("filename"), call.request))))
                        .takingBytes(),
                Route.of("GET " + UPLOAD, "Measure an upload", call -> describe(load(upload(call), call)))
                        .with(READING),
                Route.of("GET " + UPLOAD + "/plot", "Draw an upload", this::plot)
                        .with(READING)
                        .producing("image/svg+xml"),
                Route.of(
                                "POST " + ControlRoutes.INSTRUMENT + "/play",
                                "Play the body, an upload or a stored file",
                                this::play)
                        .takingBytes()
                        .with(READING)
                        .with(ControlRoutes.OUTPUT)
                        .with(Map.of(
                                "filename",
                                "The name of the file in the body",
                                "upload",
                                "FOLDER/FILENAME",
                                "stored",
                                "Such as NVWFM:name",
                                "name",
                                "Its name on the generator",
                                "verify",
                                "Read it back",
                                "store",
                                "Keep a non-volatile copy",
                                "force",
                                "Replace a stored one",
                                "blank",
                                "The marker that lets RF out",
                                "alc",
                                "on; hold, to measure only the bursts; or off, for a power search",
                                "alcHold",
                                "The marker that lets the ALC measure")),
                Route.of("GET " + ControlRoutes.INSTRUMENT + "/files", "List a directory", this::list)
                        .with(Map.of("directory", "Such as NVWFM; by default WFM1, or the first that the model has")),
                Route.of("GET " + FILE, "Fetch a file, named like NVWFM:name", this::fetch)
                        .producing("application/octet-stream"),
                Route.of("PUT " + FILE, "Send the body as a file", this::put)
                        .takingBytes()
                        .with(Map.of("force", "Replace a part of the playing sequence")),
                Route.of(
                                "DELETE " + FILE,
                                "Delete files",
                                call -> run(call, "delete", store -> store.delete(List.of(remote(call)))))
                        .with(Map.of("force", "Allow several, or a part of the playing sequence")));
    }

    private Path upload(ApiRequest call) {
        return uploads.find(call.variable("folder"), call.variable("filename"));
    }

    private static RemoteFile remote(ApiRequest call) {
        return RemoteFile.parse(call.variable("file"));
    }

    private Waveform load(Path file, ApiRequest call) {
        LoadOptions options = call.get("rate", Frequency::parse)
                .map(LoadOptions.DEFAULT::withSampleRate)
                .orElse(LoadOptions.DEFAULT);
        options = call.get("scale", Scale::parse).map(options::withScale).orElse(options);
        options = call.text("format").map(options::withFormat).orElse(options);
        options = call.text("signal").map(options::withSignal).orElse(options);
        options = call.get("resample", Frequency::parse)
                .map(options::withResampling)
                .orElse(options);
        for (String marker : call.all("marker")) {
            options = options.withMarker(Marker.parse(marker));
        }
        return dock.service(Waveforms.class).load(file, options);
    }

    private JsonObject describe(Waveform waveform) {
        return Json.of(
                "format",
                waveform.format(),
                "samples",
                waveform.samples(),
                "sampleRateHz",
                waveform.sampleRate().map(Frequency::hertz),
                "sampleRate",
                waveform.sampleRate(),
                "duration",
                waveform.duration().map(Durations::format),
                "crestFactorDb",
                waveform.levels().crestFactorDb(),
                "runtimeScalingPercent",
                waveform.runtimeScaling(),
                "notes",
                waveform.notes().stream().map(uploads::withoutPaths));
    }

    private JsonElement plot(ApiRequest call) throws IOException {
        Analysis analysis = dock.service(Waveforms.class).analyse(load(upload(call), call));
        try (Uploads.Scratch scratch = uploads.scratch()) {
            analysis.plot(scratch.file("plot.svg"));
            call.response.setContentType("image/svg+xml");
            Files.copy(scratch.file("plot.svg"), call.response.getOutputStream());
        }
        return ApiRequest.SENT;
    }

    private JsonElement play(ApiRequest call) throws IOException {
        if (Stream.of("filename", "upload", "stored")
                        .flatMap(key -> call.text(key).stream())
                        .count()
                != 1) {
            throw new HttpStatusException(400, "Give one of filename, with the file as the body; upload; or stored.");
        }
        PolledInstrument instrument = ControlRoutes.polled(lab, call);
        PlayOptions plain = PlayOptions.DEFAULT
                .withSettings(ControlRoutes.output(call))
                .withVerify(call.flag("verify"))
                .withStore(call.flag("store"))
                .withProgress(instrument.progress());
        plain = call.text("name").map(plain::withName).orElse(plain);
        plain = call.get("blank", Integer::valueOf).map(plain::withBlanking).orElse(plain);
        plain = call.get("alcHold", Integer::valueOf).map(plain::withAlcHold).orElse(plain);
        plain = call.choice("alc", text -> EnumParser.parse(AlcMode.class, text))
                .map(plain::withAlc)
                .orElse(plain);
        PlayOptions options = call.get("rate", Frequency::parse)
                .filter(rate -> call.text("resample").isEmpty())
                .map(plain::withSampleRate)
                .orElse(plain);
        try (Uploads.Scratch scratch = uploads.scratch()) {
            Optional<Path> file = call.text("filename").isPresent()
                    ? Optional.of(uploads.receive(
                            scratch.name(), call.text("filename").get(), call.request))
                    : call.text("upload")
                            .map(place ->
                                    uploads.find(place.replaceFirst("/.*", ""), place.replaceFirst("[^/]*/?", "")));
            Optional<Waveform> waveform = file.filter(path -> !path.toString().matches("(?i).*\\.wfm"))
                    .map(path -> load(path, call));
            Playback playback = instrument.change(call.who(), call.what("play"), connection -> {
                WaveformPlayer player = connection.as(WaveformPlayer.class);
                return waveform.isPresent()
                        ? player.play(waveform.get(), options)
                        : file.isPresent()
                                ? player.playEncrypted(file.get(), options)
                                : player.playStored(call.require("stored", RemoteFile::parse), options);
            });
            JsonObject json = waveform.map(this::describe).orElseGet(JsonObject::new);
            Stream.of(
                            call.outcome(playback.output()),
                            Json.of(
                                    "name",
                                    playback.name(),
                                    "verified",
                                    playback.verified(),
                                    "sampleRateHz",
                                    playback.sampleRate().hertz(),
                                    "runtimeScalingPercent",
                                    playback.runtimeScaling()))
                    .forEach(part -> part.asMap().forEach(json::add));
            return json;
        }
    }

    private JsonElement list(ApiRequest call) {
        FileStore store = ControlRoutes.polled(lab, call).connection().as(FileStore.class);
        Listing listing = store.list(call.get("directory", Directory::parse)
                .orElseGet(() -> store.directories().get(0)));
        return Json.of(
                "directory",
                listing.directory().name(),
                "directories",
                store.directories().stream().map(Directory::name),
                "usedBytes",
                listing.usedBytes(),
                "freeBytes",
                listing.freeBytes(),
                "files",
                listing.entries().stream().map(entry -> Json.of("name", entry.name(), "bytes", entry.bytes())));
    }

    /** Goes through a temporary file, so that a slow client does not block the instrument. */
    private JsonElement fetch(ApiRequest call) throws IOException {
        try (Uploads.Scratch scratch = uploads.scratch()) {
            Path copy = scratch.file("file");
            try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(copy))) {
                ControlRoutes.polled(lab, call).connection().as(FileStore.class).read(remote(call), out);
            }
            call.response.setContentType("application/octet-stream");
            call.response.setContentLengthLong(Files.size(copy));
            Files.copy(copy, call.response.getOutputStream());
        }
        return ApiRequest.SENT;
    }

    private JsonElement put(ApiRequest call) throws IOException {
        RemoteFile remote = remote(call);
        ControlRoutes.polled(lab, call);
        try (Uploads.Scratch scratch = uploads.scratch()) {
            Path file = uploads.receive(scratch.name(), "body", call.request);
            return run(call, "put", store -> store.put(file, remote));
        }
    }

    private JsonElement run(ApiRequest call, String verb, Function<FileStore, Plan> planner) {
        PolledInstrument instrument = ControlRoutes.polled(lab, call);
        return instrument.change(call.who(), verb + " " + remote(call), connection -> {
            Plan plan = planner.apply(connection.as(FileStore.class));
            plan.run(call.flag("force"), instrument.progress());
            return Json.of(
                    "steps",
                    plan.steps().stream()
                            .map(step -> Json.of(
                                    "action",
                                    step.action(),
                                    "subject",
                                    step.subject(),
                                    "bytes",
                                    step.bytes(),
                                    "replaces",
                                    step.replaces())));
        });
    }
}
