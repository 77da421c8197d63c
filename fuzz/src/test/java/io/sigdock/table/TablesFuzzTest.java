package io.sigdock.table;

import io.sigdock.Fuzz;
import io.sigdock.api.data.Bits;
import io.sigdock.api.data.DataFiles;
import io.sigdock.api.sweep.SweepLists;
import io.sigdock.api.table.TableOptions;
import io.sigdock.generator.list.SweepListReader;
import io.sigdock.support.table.BitText;
import io.sigdock.support.table.TableFiles;
import io.sigdock.waveform.data.DataFileService;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** Tables as text. The first byte picks the reader. */
class TablesFuzzTest extends Fuzz {
    private static final TableOptions QUIET = TableOptions.DEFAULT.withListener(note -> {});

    private final DataFiles files = new DataFileService();
    private final SweepLists lists = new SweepListReader(TableFiles.TEXT_ONLY);
    private final Path folder =
            Files.createTempDirectory(Path.of(System.getProperty("checkout"), "fuzz/target"), "tables");

    TablesFuzzTest() throws IOException {}

    @Override
    protected List<byte[]> seeds() {
        return texts(
                "\0Frequency (MHz),Power (dBm),Remark\n100,-20,\"a\n\"\"b\"\"\"\n200,-30,c\nMean,-25\n",
                "\0# freq_MHz level dwell_ms\n1500 -20 2\n2400.5 -10.5 10\n",
                "\1! DATA Freq,S11\nBEGIN\n1e9,-30\nEND\n! DATA Freq,S21\n! FREQ UNIT GHz\n! DATA UNIT dB\nBEGIN\n1,-6\n2,-7\nEND\n",
                "\1!PARAMETER: ,S11,S21\nPNT,FREQ1.GHZ,LOGMAG1,FREQ2.GHZ,LOGMAG2\n1,1,-30,1,-6\n2,2,-31,2,-12\n",
                "\2freq[Hz];re:Trc1_S(2,1);im:Trc1_S21;\n1e9;0,1;0,2;\n2e9;0,3;0,4;\n",
                "\3n,Real,Imag\n0,0.25,2\n1,1,0\n",
                "\3[0.25+2i, 1-3e-1i]\n",
                "\4[Version] 2.0\n# MHz S RI R 50\n[Number of Ports] 3\n[Matrix Format] Lower\n[Reference] 50\n50 50\n[Network Data]\n1 0 0\n.5 0 0 0\n0 0 0 0 0 0\n[End]\n",
                "\5{0x5A, 0x26} # two bytes\n");
    }

    @Override
    protected void parse(byte[] data) throws IOException {
        if (data.length == 0) {
            return;
        }
        int reader = Byte.toUnsignedInt(data[0]) % 6;
        Path file =
                Files.write(folder.resolve(reader == 4 ? "x.ts" : "x.csv"), Arrays.copyOfRange(data, 1, data.length));
        switch (reader) {
            case 0 -> lists.read(file, QUIET);
            case 1 -> files.readPath(file, QUIET);
            case 2 -> files.readResponse(file, QUIET);
            case 3 -> files.readFir(file, 4, QUIET);
            case 4 -> files.readPath(file, QUIET.withColumn(TableOptions.Role.LEVEL, "S21"));
            default -> Bits.parse(BitText.read(file, QUIET.listener()));
        }
    }
}
