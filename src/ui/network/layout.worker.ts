import { expose } from "comlink";
import { layOut } from "../../network/layout.ts";

expose(layOut);
