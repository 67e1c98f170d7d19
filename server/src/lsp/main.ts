import { startServer } from "./server";

startServer("auto");
