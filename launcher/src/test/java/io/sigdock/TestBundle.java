package io.sigdock;

import static org.assertj.core.api.Assertions.assertThat;

import aQute.bnd.osgi.Builder;
import aQute.bnd.osgi.Jar;
import io.sigdock.fixture.Checkout;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.tools.ToolProvider;

/** Builds a bundle from source as a plugin's author does, so that bnd makes its manifest from the annotations. */
final class TestBundle {
    private static final Pattern TYPE = Pattern.compile("public (?:final )?(?:class|interface) (\\w+)");
    private static final String IMPORTS = """
            import io.sigdock.api.*;
            import io.sigdock.api.generator.*;
            import io.sigdock.api.scpi.*;
            import io.sigdock.api.spi.*;
            import java.nio.file.*;
            import java.util.*;
            import java.util.function.*;
            import org.osgi.service.component.annotations.*;
            """;

    private TestBundle() {}

    /** {@code name} is the symbolic name and the package. Each source is one public type, without imports. */
    static byte[] build(Path scratch, String name, String... sources) throws Exception {
        Path classes = Files.createTempDirectory(scratch, "classes");
        Path folder = Files.createTempDirectory(scratch, "sources");
        String classPath = System.getProperty("java.class.path");
        List<String> arguments = new ArrayList<>(List.of("-proc:none", "-cp", classPath, "-d", classes.toString()));
        for (String source : sources) {
            Matcher type = TYPE.matcher(source);
            assertThat(type.find()).isTrue();
            Path file = folder.resolve(type.group(1) + ".java");
            arguments.add(Files.writeString(file, "package " + name + ";\n" + IMPORTS + source)
                    .toString());
        }
        assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments.toArray(String[]::new)))
                .isZero();
        try (Builder bnd = new Builder()) {
            bnd.addClasspath(classes.toFile());
            bnd.addClasspath(Checkout.bundle("api").toFile());
            for (String entry : classPath.split(File.pathSeparator, -1)) {
                if (entry.matches(".*(osgi\\.annotation|component\\.annotations|slf4j-api).*")) {
                    bnd.addClasspath(new File(entry));
                }
            }
            bnd.setProperty("Bundle-SymbolicName", name);
            bnd.setProperty("Private-Package", name);
            Jar jar = bnd.build();
            assertThat(bnd.getErrors()).isEmpty();
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            jar.write(bytes);
            return bytes.toByteArray();
        }
    }
}
