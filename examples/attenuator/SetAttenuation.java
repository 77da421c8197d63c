package examples.attenuator;

import com.example.attenuator.api.StepAttenuator;
import io.sigdock.Sigdock;
import io.sigdock.api.SigdockException;
import io.sigdock.api.quantity.Decibels;
import java.nio.file.Path;

/** A host program that calls the plugin through its own interface. Arguments: the plugin's folder, an address, an attenuation. */
public final class SetAttenuation {
    private SetAttenuation() {}

    public static void main(String[] arguments) {
        var builder = Sigdock.builder().share(StepAttenuator.class).deploy(Path.of(arguments[0]));
        try (var dock = builder.start();
                var attenuator = dock.open(arguments[1], StepAttenuator.class)) {
            attenuator.setAttenuation(Decibels.parse(arguments[2]));
            System.out.println(attenuator.identity().model() + " is at " + attenuator.attenuation());
        } catch (SigdockException e) {
            System.err.println(e.getMessage());
            System.exit(e.exitCode());
        }
    }
}
