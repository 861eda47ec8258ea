// A made-up system of two days in RTS-GMLC's layout.
const rows = (header: string, count: number, row: (i: number) => unknown[]): string =>
  [header, ...Array.from({ length: count }, (_, i) => row(i).join())].join("\n");

const series = (columns: string, perDay: number, values: (i: number) => number[]): string =>
  rows(`Year,Month,Day,Period,${columns}`, 2 * perDay, (i) => [
    2024,
    2,
    28 + Math.floor(i / perDay),
    (i % perDay) + 1,
    ...values(i),
  ]);

const HOURS = Array.from({ length: 24 }, (_, hour) => hour + 1);

export const SMALL_FOLDER: Readonly<Record<string, string>> = {
  "NOTICE.md": "Keep this notice.\n",
  "SourceData/bus.csv": "Bus ID,MW Load,Area,lat,lng\n1,30,1,50,4\n2,10,1,51,5\n3,0,2,52,6",
  "SourceData/branch.csv":
    "UID,From Bus,To Bus,X,Cont Rating,STE Rating,Tr Ratio\nA,1,2,0.1,200,250,0\nB,2,3,0.1,200,250,1.25",
  "SourceData/gen.csv": [
    "GEN UID,Bus ID,Unit Type,Category,Fuel,MW Inj,PMax MW,Min Down Time Hr,Min Up Time Hr,Ramp Rate MW/Min,Start Time Cold Hr,Start Time Warm Hr,Start Heat Cold MBTU,Start Heat Warm MBTU,Start Heat Hot MBTU,Fuel Price $/MMBTU,Output_pct_0,Output_pct_1,Output_pct_2,HR_avg_0,HR_incr_1,HR_incr_2,VOM,Emissions CO2 Lbs/MMBTU,Pump Load MW,Storage Roundtrip Efficiency",
    "steam,1,STEAM,Gas ST,Gas,500,200,2.2,4,2,8,1,300,200,100,3,0.25,1,NA,12000,9000,NA,2,100,0,0",
    "peaker,3,CT,Gas CT,Gas,0,60,1,1,5,1,0,10,10,10,4,0.5,1,NA,14000,11000,NA,0,100,0,0",
    "wind,2,WIND,Wind,Wind,0,80,,,,,,,,,,,,,,,,0,,,",
    "battery,2,STORAGE,Storage,Storage,0,20,,,,,,,,,,,,,,,,0,,10,81",
    "condenser,2,SYNC_COND,Sync_Cond,,0,0,,,,,,,,,,,,,,,,,,,",
  ].join("\n"),
  "SourceData/storage.csv":
    "GEN UID,Storage,Max Volume GWh,Initial Volume GWh,position\nbattery,low,1,1,tail\nbattery,high,0.08,0.02,head",
  "SourceData/reserves.csv":
    'Reserve Product,Requirement (MW),Eligible Regions,Eligible Device SubCategories,Direction\nUp,5,1,"(Gas ST,Gas CT)",Up\nDown,5,"(1,2)",(Gas ST),Down',
  "SourceData/timeseries_pointers.csv": [
    "Simulation,Category,Object,Parameter,Scaling Factor,Data File",
    "DAY_AHEAD,Area,1,MW Load,99,../timeseries_data_files/LOAD/load.csv",
    "DAY_AHEAD,Generator,wind,PMax MW,80,../timeseries_data_files/wind.csv",
    "DAY_AHEAD,Reserve,Up,Requirement,1,../timeseries_data_files/up.csv",
    "DAY_AHEAD,Reserve,Down,Requirement,1,../timeseries_data_files/absent.csv",
    "REAL_TIME,Area,1,MW Load,99,../timeseries_data_files/LOAD/absent.csv",
    "REAL_TIME,Generator,wind,PMax MW,80,../timeseries_data_files/fine wind.csv",
  ].join("\n"),
  "timeseries_data_files/Load/load.csv": series("1", 24, (hour) => [100 + 2 * hour]),
  "timeseries_data_files/wind.csv": series("wind", 24, (hour) => [hour]),
  "timeseries_data_files/fine wind.csv": series("wind", 288, (step) => [step / 10]),
  "timeseries_data_files/up.csv": rows(`Year,Month,Day,${HOURS.join()}`, 2, (day) => [
    2024,
    2,
    28 + day,
    ...HOURS.map((hour) => hour + day),
  ]),
};
